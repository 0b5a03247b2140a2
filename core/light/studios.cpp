#include "core/light/studios.h"

namespace patina {

namespace {

constexpr float lampPeak = 3;

/// Where a direction meets a board that faces the origin from `centre`, from -1 to 1 over a board of this half-size at
/// a distance of 1.
glm::vec2 placeOnBoard(glm::vec3 direction, glm::vec3 centre, glm::vec2 halfSize)
{
    centre = glm::normalize(centre);
    const glm::vec3 right = glm::normalize(glm::cross(centre, glm::vec3(0, 1, 0)));
    const float ahead = glm::dot(direction, centre);
    return ahead <= 0 ? glm::vec2(2)
                      : glm::vec2(glm::dot(direction, right), glm::dot(direction, glm::cross(right, centre))) / ahead /
                            halfSize;
}

/// How much of such a board is seen, with soft edges.
float board(glm::vec3 direction, glm::vec3 centre, glm::vec2 halfSize)
{
    const glm::vec2 inside = 1.F - glm::smoothstep(0.8F, 1.1F, glm::abs(placeOnBoard(direction, centre, halfSize)));
    return inside.x * inside.y;
}

/// Brighter walls over a darker floor.
float room(glm::vec3 direction, float floor, float walls)
{
    return glm::mix(floor, walls, glm::smoothstep(-0.25F, 0.05F, direction.y)) + 0.2F * std::max(direction.y, 0.F);
}

/// A key, a fill and a rim light.
glm::vec3 softBoxes(glm::vec3 direction)
{
    glm::vec3 seen(room(direction, 0.1F, 0.28F));
    seen = glm::mix(seen, lampPeak * glm::vec3(1, 0.98, 0.94), board(direction, {-0.6, 0.6, 0.6}, {0.45, 0.34}));
    seen = glm::mix(seen, glm::vec3(1.4, 1.5, 1.65), board(direction, {0.9, 0.15, 0.45}, {0.2, 0.5}));
    return glm::mix(seen, glm::vec3(2.3), board(direction, {0.2, 0.7, -0.8}, {0.7, 0.15}));
}

/// A warm room, with daylight through four panes at the left.
glm::vec3 window(glm::vec3 direction)
{
    constexpr glm::vec3 centre(-0.8, 0.35, 0.55);
    constexpr glm::vec2 halfSize(0.6, 0.5);
    const glm::vec2 offBars = glm::smoothstep(0.05F, 0.12F, glm::abs(placeOnBoard(direction, centre, halfSize)));
    return glm::mix(room(direction, 0.12F, 0.26F) * glm::vec3(1.08, 0.98, 0.86), lampPeak * glm::vec3(0.88, 0.95, 1),
                    board(direction, centre, halfSize) * offBars.x * offBars.y);
}

/// White cloth all round. Two dark cards give a mirror some edges to show.
glm::vec3 lightTent(glm::vec3 direction)
{
    const float cards = board(direction, {-1, 0.1, 0.35}, {0.12, 0.7}) + board(direction, {1, 0.1, 0.1}, {0.2, 0.7});
    return glm::vec3(glm::mix(room(direction, 0.42F, 0.78F), 0.08F, cards));
}

} // namespace

RadianceCube radianceOf(Studio studio, int side)
{
    return {side, std::max(64 / side, 1),
            studio == Studio::SoftBoxes ? softBoxes
            : studio == Studio::Window  ? window
                                        : lightTent};
}

float peakOf(Studio studio)
{
    return studio == Studio::LightTent ? 1 : lampPeak;
}

const EnvironmentPtr& previewEnvironment()
{
    static const EnvironmentPtr environment =
        std::make_shared<const FilteredEnvironment>(filtered(radianceOf(Studio::SoftBoxes, 64)));
    return environment;
}

} // namespace patina
