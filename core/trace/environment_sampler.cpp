#include "core/trace/environment_sampler.h"

namespace patina {

namespace {

/// The solid angle that a unit of area covers at a point of a cube's face.
float solidAngleAt(glm::vec3 onCube)
{
    const float squared = glm::dot(onCube, onCube);
    return 1 / (squared * std::sqrt(squared));
}

std::optional<glm::vec3> evenRadianceOf(const PlacedEnvironment& placed)
{
    const RadianceCube& cube = placed.environment->levels.front();
    const glm::vec3 first = cube.texelsOf(Face::Right).front();
    const auto isLikeFirst = [&](glm::vec3 texel) {
        return glm::all(glm::lessThan(glm::abs(texel - first), glm::vec3(1e-4F)));
    };
    const auto isEven = [&](Face face) { return std::ranges::all_of(cube.texelsOf(face), isLikeFirst); };
    return std::ranges::all_of(allFaces, isEven) ? std::optional(first * placed.color) : std::nullopt;
}

DirectionSampler lampsOf(const PlacedEnvironment& placed)
{
    const float threshold = 1.1F * luminanceOf(placed.environment->levels.back().mean() * placed.color);
    return {placed, [&](glm::vec3 /*direction*/, float luminance) { return std::max(luminance - threshold, 0.F); }};
}

} // namespace

DirectionSampler::DirectionSampler(const PlacedEnvironment& placed,
                                   const std::function<float(glm::vec3, float)>& weightOf)
    : m_toWorld(placed.toWorld)
{
    const RadianceCube& cube = placed.environment->levels.front();
    const int span = cube.side() / side;
    for (const Face face : allFaces) {
        const std::span<const glm::vec3> texels = cube.texelsOf(face);
        for (int y = 0; y < side; ++y) {
            Distribution& row = m_columns.emplace_back();
            for (int x = 0; x < side; ++x) {
                glm::vec3 sum(0);
                for (int i = 0; i < span * span; ++i)
                    sum += texels[(y * span + i / span) * cube.side() + x * span + i % span];
                const glm::vec3 onCube = directionOf({face, (glm::vec2(x, y) + 0.5F) / static_cast<float>(side)});
                const float luminance = luminanceOf(sum * placed.color) / static_cast<float>(span * span);
                row.add(weightOf(m_toWorld * glm::normalize(onCube), luminance) * solidAngleAt(onCube) * 4 /
                        (side * side));
            }
            m_rows.add(row.total());
        }
    }
}

glm::vec3 DirectionSampler::sample(glm::vec2 random) const
{
    const std::size_t row = m_rows.choose(random.y);
    const std::size_t column = m_columns[row].choose(random.x);
    const glm::vec2 at = (glm::vec2(column, row % side) + random) / static_cast<float>(side);
    return m_toWorld * glm::normalize(directionOf({allFaces[row / side], at}));
}

float DirectionSampler::densityOf(glm::vec3 direction) const
{
    if (m_rows.total() <= 0)
        return 0;
    const FacePoint point = facePointOf(direction * m_toWorld);
    const glm::ivec2 cell = glm::clamp(glm::ivec2(point.at * static_cast<float>(side)), 0, side - 1);
    const double chance =
        m_columns[static_cast<std::size_t>(point.face) * side + cell.y].weightOf(cell.x) / m_rows.total();
    return static_cast<float>(chance) * (side * side / 4.F) / solidAngleAt({2.F * point.at - 1.F, 1});
}

EnvironmentSampler::EnvironmentSampler(PlacedEnvironment placed)
    : m_placed(std::move(placed)), m_even(evenRadianceOf(m_placed)), m_lamps(lampsOf(m_placed))
{
}

glm::vec3 EnvironmentSampler::radianceTowards(glm::vec3 direction) const
{
    return m_even ? *m_even
                  : m_placed.environment->levels.front().towards(direction * m_placed.toWorld) * m_placed.color;
}

glm::vec3 EnvironmentSampler::blurredTowards(glm::vec3 direction, float roughness) const
{
    const std::vector<RadianceCube>& levels = m_placed.environment->levels;
    const float level = std::clamp(roughness * (2 - roughness), 0.F, 0.9999F) * static_cast<float>(levels.size() - 1);
    const auto finer = static_cast<std::size_t>(level);
    direction = direction * m_placed.toWorld;
    return glm::mix(levels[finer].towards(direction), levels[finer + 1].towards(direction), glm::fract(level)) *
           m_placed.color;
}

} // namespace patina
