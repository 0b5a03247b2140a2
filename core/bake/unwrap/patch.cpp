#include "core/bake/unwrap/patch.h"

#include "core/geometry/face_groups.h"

#include <algorithm>
#include <numeric>

namespace patina {

namespace {

std::uint32_t previousCorner(std::uint32_t corner)
{
    return Patch::nextCorner(Patch::nextCorner(corner));
}

/// Gives each fan of triangles around a position a point of its own, so that pieces which only touch can come apart.
void addFanPoints(Patch& piece, const Patch& whole, std::span<const std::uint32_t> triangles)
{
    piece.corners.assign(piece.opposite.size(), Patch::none);
    for (std::uint32_t first = 0; first < piece.corners.size(); ++first) {
        if (piece.corners[first] != Patch::none)
            continue;
        const auto point = static_cast<std::uint32_t>(piece.points.size());
        piece.points.emplace_back(whole.pointAt(3 * triangles[first / 3] + first % 3));
        piece.corners[first] = point;
        for (const bool isClockwise : {false, true}) {
            for (std::uint32_t corner = first;;) {
                const std::uint32_t across = piece.opposite[isClockwise ? corner : previousCorner(corner)];
                if (across == Patch::none)
                    break;
                corner = isClockwise ? Patch::nextCorner(across) : across;
                if (std::exchange(piece.corners[corner], point) != Patch::none)
                    break;
            }
        }
    }
}

} // namespace

Patch Patch::of(const std::vector<glm::vec3>& positions, const std::vector<std::uint32_t>& indices)
{
    Patch patch;
    patch.points = positions;
    std::ranges::replace_if(
        patch.points, [](glm::vec3 point) { return !std::isfinite(point.x + point.y + point.z); }, glm::vec3(0));
    const std::vector<std::uint32_t> welded = weldedPoints(patch.points);
    patch.corners.reserve(indices.size());
    for (const std::uint32_t index : indices)
        patch.corners.push_back(welded[index]);
    patch.sources.resize(indices.size() / 3);
    std::iota(patch.sources.begin(), patch.sources.end(), 0);

    // Sorting by the two ends brings the uses of an edge together.
    std::vector<std::pair<std::uint64_t, std::uint32_t>> edges;
    edges.reserve(indices.size());
    for (std::uint32_t edge = 0; edge < indices.size(); ++edge) {
        const auto [low, high] = std::minmax(patch.corners[edge], patch.corners[nextCorner(edge)]);
        const std::uint32_t third = patch.corners[previousCorner(edge)];
        if (low != high && third != low && third != high)
            edges.emplace_back(std::uint64_t{low} << 32U | high, edge);
    }
    std::ranges::sort(edges);
    patch.opposite.assign(indices.size(), none);
    for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
        while (end < edges.size() && edges[end].first == edges[first].first)
            ++end;
        const std::uint32_t one = edges[first].second;
        const std::uint32_t other = edges[end - 1].second;
        if (end - first == 2 && patch.corners[one] != patch.corners[other]) {
            patch.opposite[one] = other;
            patch.opposite[other] = one;
        }
    }
    return patch;
}

glm::dvec3 Patch::areaVectorOf(std::uint32_t triangle) const
{
    const glm::dvec3 first = pointAt(3 * triangle);
    return glm::cross(pointAt(3 * triangle + 1) - first, pointAt(3 * triangle + 2) - first);
}

std::vector<Patch> Patch::cut(std::span<const std::uint32_t> labels) const
{
    std::vector<Patch> pieces;
    std::vector<std::uint32_t> placeInPiece(triangleCount(), none);
    std::vector<std::uint32_t> members;
    for (std::uint32_t seed = 0; seed < triangleCount(); ++seed) {
        if (labels[seed] == none || placeInPiece[seed] != none)
            continue;
        members.assign(1, seed);
        placeInPiece[seed] = 0;
        Patch& piece = pieces.emplace_back();
        for (std::size_t next = 0; next < members.size(); ++next) {
            const std::uint32_t triangle = members[next];
            piece.sources.push_back(sources[triangle]);
            for (const std::uint32_t across : std::span(opposite).subspan(3 * std::size_t{triangle}, 3)) {
                const bool isJoined = across != none && labels[across / 3] == labels[seed];
                if (isJoined && placeInPiece[across / 3] == none) {
                    placeInPiece[across / 3] = static_cast<std::uint32_t>(members.size());
                    members.push_back(across / 3);
                }
                piece.opposite.push_back(isJoined ? 3 * placeInPiece[across / 3] + across % 3 : none);
            }
        }
        addFanPoints(piece, *this, members);
    }
    return pieces;
}

} // namespace patina
