#include "core/geometry/face_groups.h"

#include "core/geometry/normals.h"

#include <algorithm>
#include <map>
#include <numbers>
#include <numeric>
#include <tuple>

namespace patina {

std::vector<std::uint32_t> weldedPoints(const std::vector<glm::vec3>& positions)
{
    // Points are compared by their bits, which also orders NaN. Adding zero turns -0 into 0.
    const auto keyOf = [&](std::uint32_t point) {
        const glm::uvec3 bits = glm::floatBitsToUint(positions[point] + 0.F);
        return std::tuple(bits.x, bits.y, bits.z);
    };
    std::vector<std::uint32_t> order(positions.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, keyOf);
    std::vector<std::uint32_t> first(positions.size());
    for (std::size_t i = 0; i < order.size(); ++i)
        first[order[i]] = i > 0 && keyOf(order[i]) == keyOf(order[i - 1]) ? first[order[i - 1]] : order[i];
    return first;
}

std::vector<ColorGroup> facesByColor(const Polygons& polygons)
{
    const std::vector<glm::vec4>& colors = polygons.data.colors;
    const auto colorOf = [&](const Polygons::Corner& corner) {
        return colors[std::min<std::size_t>(corner.color, colors.size() - 1)];
    };
    std::vector<ColorGroup> groups;
    std::map<std::tuple<unsigned, unsigned, unsigned, unsigned>, std::size_t> indices;
    for (std::uint32_t face = 0; face < polygons.ends.size() && !colors.empty(); ++face) {
        const glm::vec4 color = colorOf(polygons.face(face).front());
        if (std::ranges::any_of(polygons.face(face),
                                [&](const Polygons::Corner& corner) { return colorOf(corner) != color; }))
            return {};
        const glm::uvec4 bits = glm::floatBitsToUint(color + 0.F);
        const auto [index, isNew] = indices.try_emplace({bits.r, bits.g, bits.b, bits.a}, groups.size());
        if (isNew)
            groups.push_back({color, {}});
        groups[index->second].faces.push_back(face);
    }
    return groups;
}

std::vector<Faces> facesByPart(const Polygons& polygons)
{
    std::vector<std::uint32_t> parents = weldedPoints(polygons.data.positions);
    const auto rootOf = [&](std::uint32_t point) {
        while (parents[point] != point) {
            parents[point] = parents[parents[point]];
            point = parents[point];
        }
        return point;
    };
    for (std::size_t face = 0; face < polygons.ends.size(); ++face) {
        const std::uint32_t root = rootOf(polygons.face(face).front().point);
        for (const Polygons::Corner& corner : polygons.face(face))
            parents[rootOf(corner.point)] = root;
    }

    std::vector<Faces> parts;
    std::map<std::uint32_t, std::size_t> indices;
    for (std::uint32_t face = 0; face < polygons.ends.size(); ++face) {
        const auto [index, isNew] = indices.try_emplace(rootOf(polygons.face(face).front().point), parts.size());
        (isNew ? parts.emplace_back() : parts[index->second]).push_back(face);
    }
    return parts;
}

std::optional<std::uint32_t> faceAt(const Polygons& polygons, glm::vec3 point)
{
    const Normals normals(polygons);
    std::optional<std::uint32_t> nearest;
    float least = std::numeric_limits<float>::infinity();
    for (std::uint32_t face = 0; face < polygons.ends.size(); ++face) {
        const std::span corners = polygons.face(face);
        const auto toCorner = [&](std::size_t i) {
            return polygons.data.positions[corners[i % corners.size()].point] - point;
        };
        const glm::vec3 normal = normals.ofFace(face);
        const float distance = std::abs(glm::dot(toCorner(0), normal));
        if (normal == glm::vec3(0) || distance >= least)
            continue;
        // The edges go once round a point inside, also in a concave face, and not round one outside.
        const auto flat = [&](std::size_t i) { return toCorner(i) - normal * glm::dot(toCorner(i), normal); };
        float turn = 0;
        for (std::size_t i = 0; i < corners.size(); ++i)
            turn += std::atan2(glm::dot(glm::cross(flat(i), flat(i + 1)), normal), glm::dot(flat(i), flat(i + 1)));
        if (std::abs(turn) > std::numbers::pi_v<float> / 2)
            std::tie(nearest, least) = std::pair(face, distance);
    }
    return nearest;
}

Faces facesUpToCrease(const Polygons& polygons, const Faces& start, float creaseAngle)
{
    using Edge = std::pair<std::uint32_t, std::uint32_t>;
    using EdgeOfFace = std::pair<Edge, std::uint32_t>;
    const std::vector<std::uint32_t> welded = weldedPoints(polygons.data.positions);
    const auto edgeOf = [&](std::uint32_t face, std::size_t i) -> Edge {
        const std::span corners = polygons.face(face);
        return std::minmax(welded[corners[i].point], welded[corners[(i + 1) % corners.size()].point]);
    };
    std::vector<EdgeOfFace> edges;
    edges.reserve(polygons.corners.size());
    for (std::uint32_t face = 0; face < polygons.ends.size(); ++face) {
        for (std::size_t i = 0; i < polygons.face(face).size(); ++i)
            edges.emplace_back(edgeOf(face, i), face);
    }
    std::ranges::sort(edges);

    const Normals normals(polygons);
    std::vector<bool> isReached(polygons.ends.size());
    for (const std::uint32_t face : start)
        isReached[face] = true;
    Faces reached = start;
    for (std::size_t next = 0; next < reached.size(); ++next) {
        const std::uint32_t face = reached[next];
        for (std::size_t i = 0; i < polygons.face(face).size(); ++i) {
            const Edge edge = edgeOf(face, i);
            for (auto at = std::ranges::lower_bound(edges, edge, {}, &EdgeOfFace::first);
                 at != edges.end() && at->first == edge; ++at) {
                if (!isReached[at->second] &&
                    glm::dot(normals.ofFace(face), normals.ofFace(at->second)) > std::cos(creaseAngle))
                    isReached[reached.emplace_back(at->second)] = true;
            }
        }
    }
    std::ranges::sort(reached);
    return reached;
}

} // namespace patina
