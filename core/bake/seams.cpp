#include "core/bake/seams.h"

#include "core/bake/unwrap/patch.h"

#include <algorithm>

namespace patina {

namespace {

/// The four texels that bilinear filtering reads for a point.
class Footprint {
public:
    Footprint(glm::vec2 point, int size)
    {
        const glm::ivec2 low = glm::clamp(glm::ivec2(glm::floor(point - 0.5F)), 0, size - 2);
        const glm::vec2 share = point - 0.5F - glm::vec2(low);
        const auto first = static_cast<std::uint32_t>(low.y * size + low.x);
        m_places = {first, first + 1, first + size, first + size + 1};
        m_weights = {(1 - share.x) * (1 - share.y), share.x * (1 - share.y), (1 - share.x) * share.y,
                     share.x * share.y};
    }

    float squaredWeight() const { return glm::dot(m_weights, m_weights); }
    glm::vec4 read(const std::vector<glm::vec4>& colors) const
    {
        glm::vec4 sum(0);
        for (int i = 0; i < 4; ++i)
            sum += colors[m_places[i]] * m_weights[i];
        return sum;
    }
    void add(std::vector<glm::vec4>& colors, glm::vec4 change) const
    {
        for (int i = 0; i < 4; ++i)
            colors[m_places[i]] += change * m_weights[i];
    }

private:
    glm::uvec4 m_places;
    glm::vec4 m_weights;
};

void addStitches(const Atlas& atlas, std::size_t side, std::vector<std::pair<Footprint, Footprint>>& stitches)
{
    constexpr float leastCosine = 0.97F;
    const std::vector<UnwrappedMesh::Seam>& seams = atlas.meshOf(side).seams;
    const Mesh& mesh = atlas.sides()[side].surface->mesh();
    const std::vector<glm::vec2> corners = seams.empty() ? std::vector<glm::vec2>() : atlas.cornersOf(side);
    const auto isSmooth = [&](std::uint32_t one, std::uint32_t other) {
        const glm::vec3 first = mesh.normals[mesh.indices[one]];
        const glm::vec3 second = mesh.normals[mesh.indices[other]];
        return glm::dot(first, second) > leastCosine * glm::length(first) * glm::length(second) &&
               (mesh.colors.empty() || mesh.colors[mesh.indices[one]] == mesh.colors[mesh.indices[other]]);
    };
    for (const auto [one, other] : seams) {
        // The edge runs the other way on the other side.
        const std::uint32_t oneEnd = Patch::nextCorner(one);
        const std::uint32_t otherEnd = Patch::nextCorner(other);
        if (!isSmooth(one, otherEnd) || !isSmooth(oneEnd, other))
            continue;
        const float length =
            std::max(glm::distance(corners[one], corners[oneEnd]), glm::distance(corners[other], corners[otherEnd]));
        const int count = static_cast<int>(2 * length) + 1;
        for (int i = 0; i < count; ++i) {
            const float share = (static_cast<float>(i) + 0.5F) / static_cast<float>(count);
            stitches.emplace_back(Footprint(glm::mix(corners[one], corners[oneEnd], share), atlas.size()),
                                  Footprint(glm::mix(corners[otherEnd], corners[other], share), atlas.size()));
        }
    }
}

} // namespace

/// Kaczmarz's method: each step makes the two sides equal at one point, by the least change of the texels.
void stitchSeams(const Atlas& atlas, std::vector<glm::vec4>& colors)
{
    constexpr int rounds = 4;
    std::vector<std::pair<Footprint, Footprint>> stitches;
    for (std::size_t side = 0; side < atlas.sides().size(); ++side)
        addStitches(atlas, side, stitches);
    for (int round = 0; round < rounds; ++round) {
        for (const auto& [one, other] : stitches) {
            const glm::vec4 change =
                (other.read(colors) - one.read(colors)) / (one.squaredWeight() + other.squaredWeight());
            one.add(colors, change);
            other.add(colors, -change);
        }
    }
}

} // namespace patina
