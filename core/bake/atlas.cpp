#include "core/bake/atlas.h"

#include "core/bake/unwrap/packing.h"
#include "core/jobs/parallel.h"

#include <algorithm>
#include <bit>

namespace patina {

namespace {

/// Viewers read further than one texel when they shrink an image, so the charts keep as far apart as they can afford.
int paddingFor(const std::vector<UnwrappedMesh>& meshes, int size)
{
    std::ptrdiff_t count = 0;
    for (const UnwrappedMesh& mesh : meshes)
        count += std::ssize(mesh.charts);
    return count < size / 2 ? 8 : count < 2 * size ? 4 : 2;
}

/// A triangle of a chart, in texels.
class TexelTriangle {
public:
    TexelTriangle(const Chart& chart, std::size_t triangle)
        : m_corners{chart.points[chart.corners[3 * triangle]], chart.points[chart.corners[3 * triangle + 1]],
                    chart.points[chart.corners[3 * triangle + 2]]},
          m_edges(m_corners[1] - m_corners[0], m_corners[2] - m_corners[0])
    {
    }

    glm::vec2 pointAt(glm::vec2 weights) const { return m_corners[0] + m_edges * weights; }
    float low() const { return std::min({m_corners[0].y, m_corners[1].y, m_corners[2].y}); }
    float high() const { return std::max({m_corners[0].y, m_corners[1].y, m_corners[2].y}); }

    /// The least and the greatest x of the part that lies between two heights.
    glm::vec2 spanBetween(float bottom, float top) const
    {
        glm::vec2 span(std::numeric_limits<float>::max(), std::numeric_limits<float>::lowest());
        for (std::size_t i = 0; i < 3; ++i) {
            const auto [from, to] =
                std::minmax(m_corners[i], m_corners[(i + 1) % 3], [](glm::vec2 a, glm::vec2 b) { return a.y < b.y; });
            if (to.y < bottom || from.y > top)
                continue;
            const float rise = to.y - from.y;
            for (const float share :
                 {from.y < bottom ? (bottom - from.y) / rise : 0, to.y > top ? (top - from.y) / rise : 1}) {
                const float x = glm::mix(from.x, to.x, share);
                span = {std::min(span.x, x), std::max(span.y, x)};
            }
        }
        return span;
    }

    /// The weights of the triangle's point that is nearest to a point.
    glm::vec2 nearestTo(glm::vec2 point) const
    {
        const glm::vec2 offset = point - m_corners[0];
        if (const float area = glm::determinant(m_edges); area > 0) {
            const glm::vec2 weights = glm::vec2(glm::determinant(glm::mat2(offset, m_edges[1])),
                                                glm::determinant(glm::mat2(m_edges[0], offset))) /
                                      area;
            if (weights.x >= 0 && weights.y >= 0 && weights.x + weights.y <= 1)
                return weights;
        }
        constexpr std::array ends{glm::vec2(0, 0), glm::vec2(1, 0), glm::vec2(0, 1)};
        glm::vec2 best(1.F / 3);
        float least = std::numeric_limits<float>::max();
        for (std::size_t i = 0; i < 3; ++i) {
            const glm::vec2 edge = m_corners[(i + 1) % 3] - m_corners[i];
            const float length = glm::dot(edge, edge);
            const float share = length > 0 ? glm::clamp(glm::dot(point - m_corners[i], edge) / length, 0.F, 1.F) : 0;
            const glm::vec2 away = m_corners[i] + edge * share - point;
            if (glm::dot(away, away) < least) {
                least = glm::dot(away, away);
                best = glm::mix(ends[i], ends[(i + 1) % 3], share);
            }
        }
        return best;
    }

    /// Moves a point a little away from the edges. On an edge it would lie in the plane of a wall that stands there.
    glm::vec2 inset(glm::vec2 weights) const
    {
        constexpr float texels = 0.1F;
        const float longest =
            std::max({glm::length(m_edges[0]), glm::length(m_edges[1]), glm::distance(m_edges[0], m_edges[1]), 1e-20F});
        const float height = std::abs(glm::determinant(m_edges)) / longest;
        const glm::vec3 lengths(glm::distance(m_edges[0], m_edges[1]), glm::length(m_edges[1]),
                                glm::length(m_edges[0]));
        const glm::vec3 least = glm::min(lengths * (texels / (longest * std::max(height, 1e-20F))), 0.2F);
        const glm::vec3 all = glm::max(glm::vec3(1 - weights.x - weights.y, weights), least);
        // What the small weights have gained is taken from those that have some to spare.
        const glm::vec3 spare = all - least;
        const glm::vec3 moved = least + spare * ((1 - least.x - least.y - least.z) / (spare.x + spare.y + spare.z));
        // In a sliver, a small step away from the long edges would be a long step along them.
        const glm::vec2 step = glm::vec2(moved.y, moved.z) - weights;
        return weights + step * (3 * texels / std::max(glm::length(m_edges * step), 3 * texels));
    }

private:
    std::array<glm::vec2, 3> m_corners;
    glm::mat2 m_edges;
};

} // namespace

Atlas::Atlas(std::vector<Side> sides, std::vector<UnwrappedMesh> meshes, int usedSize, int greatestSize)
    : m_sides(std::move(sides)), m_meshes(std::move(meshes))
{
    const AtlasLayout layout = packCharts(m_meshes, usedSize, paddingFor(m_meshes, usedSize));
    m_size = static_cast<int>(std::bit_ceil(static_cast<unsigned>(layout.side)));
    if (layout.side <= greatestSize)
        m_size = std::min(m_size, greatestSize);
    m_texelLength = 1 / layout.density;
    for (std::size_t side = 0; side < m_meshes.size(); ++side) {
        for (const Chart& chart : m_meshes[side].charts)
            m_charts.emplace_back(side, &chart);
    }
    std::vector<std::vector<Texel>> found(m_charts.size());
    inParallel(m_charts.size(), m_charts.size() / 256 + 1, [&](std::size_t begin, std::size_t end) {
        for (std::size_t chart = begin; chart < end; ++chart)
            rasterise(static_cast<std::uint32_t>(chart), found[chart]);
    });
    m_texelAt.assign(static_cast<std::size_t>(m_size) * m_size, unused);
    for (std::vector<Texel>& texels : found) {
        for (const Texel& texel : std::exchange(texels, {})) {
            m_texelAt[texel.place] = static_cast<std::uint32_t>(m_texels.size());
            m_texels.push_back(texel);
        }
    }
}

/// A texel whose middle lies just outside the chart shows the chart's nearest point.
void Atlas::rasterise(std::uint32_t chart, std::vector<Texel>& found) const
{
    const Chart& own = *m_charts[chart].second;
    glm::ivec2 first(m_size);
    glm::ivec2 last(0);
    for (const glm::vec2 point : own.points) {
        first = glm::min(first, glm::ivec2(glm::floor(point - 0.499F)));
        last = glm::max(last, glm::ivec2(glm::ceil(point - 0.501F)));
    }
    const glm::ivec2 extent = last - first + 1;
    found.assign(static_cast<std::size_t>(extent.x) * extent.y, {unused, chart, 0, {}});
    std::vector<float> distances(found.size(), std::numeric_limits<float>::max());
    for (std::uint32_t number = 0; number < own.triangles.size(); ++number) {
        const TexelTriangle triangle(own, number);
        const int top = std::min(last.y, static_cast<int>(std::lround(triangle.high())));
        for (int y = std::max(first.y, static_cast<int>(triangle.low() - 0.5F)); y <= top; ++y) {
            const glm::vec2 span = triangle.spanBetween(static_cast<float>(y) - 0.5F, static_cast<float>(y) + 1.5F);
            if (span.x > span.y)
                continue;
            const int right = std::min(last.x, static_cast<int>(std::lround(span.y)));
            for (int x = std::max(first.x, static_cast<int>(span.x - 0.5F)); x <= right; ++x) {
                const glm::vec2 middle = glm::vec2(x, y) + 0.5F;
                const glm::vec2 weights = triangle.nearestTo(middle);
                const float distance = glm::distance(triangle.pointAt(weights), middle);
                const std::size_t at = static_cast<std::size_t>(y - first.y) * extent.x + (x - first.x);
                if (distance < distances[at]) {
                    distances[at] = distance;
                    found[at] = {static_cast<std::uint32_t>(y * m_size + x), chart, number, weights};
                }
            }
        }
    }
    std::erase_if(found, [](const Texel& texel) { return texel.place == unused; });
    for (Texel& texel : found)
        texel.weights = TexelTriangle(own, texel.triangle).inset(texel.weights);
}

std::vector<glm::vec2> Atlas::cornersOf(std::size_t side) const
{
    std::vector<glm::vec2> corners(m_sides[side].surface->mesh().indices.size());
    for (const Chart& chart : m_meshes[side].charts) {
        for (std::size_t corner = 0; corner < chart.corners.size(); ++corner)
            corners[3 * std::size_t{chart.triangles[corner / 3]} + corner % 3] = chart.points[chart.corners[corner]];
    }
    return corners;
}

std::uint32_t Atlas::neighborOf(const Texel& texel, glm::ivec2 offset) const
{
    const std::size_t place = texel.place + static_cast<std::size_t>(offset.y * m_size + offset.x);
    const std::uint32_t found = place < m_texelAt.size() ? m_texelAt[place] : unused;
    return found != unused && m_texels[found].chart == texel.chart ? found : unused;
}

RayHit Atlas::hitOf(const Texel& texel, glm::vec2 offset) const
{
    const Chart& chart = *m_charts[texel.chart].second;
    RayHit hit{0, chart.triangles[texel.triangle], texel.weights, 0};
    if (offset != glm::vec2(0)) {
        const TexelTriangle triangle(chart, texel.triangle);
        hit.weights = triangle.inset(triangle.nearestTo(triangle.pointAt(texel.weights) + offset));
    }
    return hit;
}

SurfacePoint Atlas::pointOf(const Texel& texel, glm::vec2 offset) const
{
    const Side& side = sideOf(texel);
    const TracedItem& item = side.surface->item();
    const RayHit hit = hitOf(texel, offset);
    const auto [a, b, c] = item.cornersOf(hit.triangle);
    const glm::dvec3 across = glm::cross(glm::dvec3(b - a), glm::dvec3(c - a));
    const glm::vec3 front = across != glm::dvec3(0) ? glm::normalize(across) : glm::dvec3(0, 1, 0);
    SurfacePoint point(item, hit, side.isBack != item.isMirrored ? -front : front, glm::mat4(1));
    point.eye = point.surface.normal;
    return point;
}

} // namespace patina
