#include "core/light/studios.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>

namespace patina {

// A viewer looks down on a part, so its upright faces mirror what lies 15 to 45 degrees below the horizon, and its top
// mirrors the far wall. Each studio is bright in those two bands, and has tall lamps and dark flags that cross them. A
// flat face mirrors only some 15 degrees of the studio, so lamps and flags have wide soft edges, which shade the face
// from side to side. The ceiling is dim, so that the key lamp gives most of the light from above and casts one shadow.
//
// Angles are in degrees. The azimuth is 0 at the viewer and grows to the viewer's right.

namespace {

glm::vec3 directionAt(float azimuth, float elevation)
{
    const glm::vec2 angles = glm::radians(glm::vec2(azimuth, elevation));
    return {std::sin(angles.x) * std::cos(angles.y), std::sin(angles.y), std::cos(angles.x) * std::cos(angles.y)};
}

/// The radiance of the floor and walls at one elevation.
struct Band {
    float elevation;
    glm::vec3 radiance;
};

/// A tall lamp or a dark flag, between two azimuths and two elevations.
struct Strip {
    float azimuth;
    float width;
    float bottom;
    float top;
    float edge; ///< The width over which its sides fade.
    glm::vec3 radiance;
};

/// A rectangular lamp that faces the model.
struct SoftBox {
    float azimuth;
    float elevation;
    glm::vec2 size;
    glm::vec3 radiance;
    bool hasBars = false; ///< A cross divides it into four panes.
    glm::vec3 centre = directionAt(azimuth, elevation);
};

struct StudioPlan {
    int side; ///< The pixels along a face. A browser filters them at each load, so only studios for close-ups have 128.
    std::vector<Band> room; ///< From straight down to straight up.
    std::vector<Strip> strips;
    std::vector<SoftBox> boxes; ///< The first is the key lamp, and nothing is brighter.
};

constexpr glm::vec3 grey(float radiance)
{
    return glm::vec3(radiance);
}

// Stored presets hold a light's intensity, which includes the studio's peak, so the peak of a studio never changes.
// clang-format off

/// An even, bright studio in which a material shows its own colour.
StudioPlan softBoxes()
{
    return {64,
            {{-75, grey(0.16F)}, {-36, grey(0.66F)}, {-2, grey(0.24F)}, {22, grey(0.62F)}, {50, grey(0.2F)}},
            {{-60, 20, -46, 22, 12, grey(1.35F)}, {72, 14, -46, 36, 8, {1.2, 1.26, 1.36}}, {160, 24, -46, 4, 14, grey(1.1F)},
             {14, 20, -60, 16, 6, grey(0.04F)}, {116, 17, -60, 16, 6, grey(0.04F)}, {-98, 17, -60, 16, 6, grey(0.04F)},
             {-162, 15, -60, 5, 6, grey(0.04F)}},
            {{-42, 58, {54, 40}, {3, 2.95, 2.85}}, {180, 34, {80, 14}, grey(1.5F)}}};
}

/// A warm room with a pale floor, and daylight through four panes at the left.
StudioPlan window()
{
    constexpr glm::vec3 warm(1.06, 0.98, 0.87);
    return {64,
            {{-90, 0.3F * warm}, {-40, 0.66F * warm}, {-4, 0.38F * warm}, {22, 0.62F * warm}, {60, 0.45F * warm}},
            {{-56, 44, -50, -14, 12, {1.2, 1.24, 1.28}}, {96, 30, -45, 40, 16, 1.1F * warm}, {-172, 34, -45, 45, 20, 1.05F * warm},
             {30, 18, -55, 35, 6, 0.07F * warm}, {140, 17, -55, 35, 6, 0.07F * warm}, {-116, 17, -55, 35, 6, 0.07F * warm}},
            {{-56, 32, {62, 60}, {2.64, 2.85, 3}, true}}};
}

/// White cloth all round. Three dark cards give a mirror some edges to show.
StudioPlan lightTent()
{
    return {64,
            {{-90, grey(0.45F)}, {-35, grey(0.72F)}, {-2, grey(0.6F)}, {30, grey(0.78F)}},
            {{-50, 36, -48, 30, 20, grey(0.92F)},
             {-100, 14, -55, 40, 5, grey(0.08F)}, {34, 14, -55, 40, 5, grey(0.08F)}, {140, 18, -55, 40, 5, grey(0.08F)}},
            {{-40, 52, {60, 50}, grey(1)}}};
}

/// One large lamp high at the left, over a white table. From a three-quarter view, the left side of a block mirrors a
/// strip lamp, its right side the dimmer table, and its top the edge of a glow on the far wall.
StudioPlan product()
{
    return {128,
            {{-75, grey(0.16F)}, {-34, grey(0.7F)}, {-1, grey(0.2F)}, {21, grey(0.52F)}, {46, grey(0.12F)}},
            {{-61, 34, -48, 2, 22, grey(1.6F)}, {68, 14, -48, 30, 4, grey(1.7F)},
             {-166, 38, 4, 42, 36, grey(1.15F)}, {168, 14, -48, -2, 6, grey(1.2F)},
             {14, 24, -62, 14, 4, grey(0.03F)}, {-108, 20, -62, 14, 8, grey(0.03F)}, {134, 22, -62, 14, 18, grey(0.03F)}},
            {{-62, 58, {38, 34}, grey(7)}}};
}

/// Narrow lamps and black cards in turn, which draw crisp lines on polished metal, and small lamps for gems to catch.
StudioPlan jewellery()
{
    StudioPlan plan{128,
                    {{-90, grey(0.3F)}, {-38, grey(0.78F)}, {-2, grey(0.45F)}, {22, grey(0.7F)}, {60, grey(0.2F)}},
                    {},
                    {{-40, 60, {28, 28}, grey(6)}}};
    constexpr int count = 5;
    for (int i = 0; i < count; ++i) {
        const float azimuth = 360.F * static_cast<float>(i) / count;
        plan.strips.push_back({azimuth + 14, 14, -62, 50, 2.5F, grey(0.02F)});
        plan.strips.push_back({azimuth + 33, 10, -48, 36, 2.5F, grey(1.6F)});
        plan.boxes.push_back({azimuth - 8, i % 2 == 0 ? 24.F : 40.F, {6, 6}, grey(5)});
    }
    return plan;
}

/// A paved yard under a blue sky and a veiled sun, with white walls and dark trees.
StudioPlan outdoors()
{
    constexpr glm::vec3 paving(1.04, 0.99, 0.9);
    constexpr glm::vec3 tree(0.04, 0.06, 0.035);
    return {64,
            {{-90, 0.3F * paving}, {-38, 0.7F * paving}, {-5, 0.42F * paving}, {3, {0.86, 0.88, 0.9}},
             {28, {0.5, 0.6, 0.76}}, {70, {0.22, 0.32, 0.54}}},
            {{-56, 30, -46, 12, 14, 1.25F * paving}, {84, 24, -46, 16, 10, 1.2F * paving}, {176, 22, -46, 10, 10, 1.1F * paving},
             {20, 18, -52, 28, 7, tree}, {130, 18, -52, 22, 7, tree}, {-108, 20, -52, 32, 7, tree}},
            {{-50, 52, {26, 26}, {8, 7.5, 6.6}}, {165, 30, {50, 12}, grey(1.2F)}}};
}

// clang-format on

StudioPlan planOf(Studio studio)
{
    switch (studio) {
    case Studio::SoftBoxes: break;
    case Studio::Window: return window();
    case Studio::LightTent: return lightTent();
    case Studio::Product: return product();
    case Studio::Jewellery: return jewellery();
    case Studio::Outdoors: return outdoors();
    }
    return softBoxes();
}

/// Returns 1 within `width` around 0, and 0 outside. It fades over `edge`, half of which lies on each side.
float within(float offset, float width, float edge)
{
    return 1 - glm::smoothstep(width - edge, width + edge, 2 * std::abs(offset));
}

glm::vec3 roomAt(const std::vector<Band>& room, float elevation)
{
    glm::vec3 seen = room.front().radiance;
    for (std::size_t i = 1; i < room.size(); ++i)
        seen = glm::mix(seen, room[i].radiance, glm::smoothstep(room[i - 1].elevation, room[i].elevation, elevation));
    return seen;
}

float coverageOf(const Strip& strip, float azimuth, float elevation)
{
    constexpr float endEdge = 14;
    const float apart = std::abs(azimuth - strip.azimuth);
    return within(std::min(apart, std::abs(360 - apart)), strip.width, strip.edge) *
           within(elevation - (strip.bottom + strip.top) / 2, strip.top - strip.bottom, endEdge);
}

float coverageOf(const SoftBox& box, glm::vec3 direction)
{
    // An edge spans several pixels, or a mirror would show their steps.
    constexpr float edge = 4;
    constexpr float barWidth = 5;
    const glm::vec3 centre = box.centre;
    const float ahead = glm::dot(direction, centre);
    // No lamp reaches 60 degrees from its centre.
    if (ahead < 0.5F)
        return 0;
    const glm::vec3 right = glm::normalize(glm::cross(centre, glm::vec3(0, 1, 0)));
    const glm::vec2 offset = glm::degrees(
        glm::atan(glm::vec2(glm::dot(direction, right), glm::dot(direction, glm::cross(right, centre))) / ahead));
    const float bars = box.hasBars ? std::max(within(offset.x, barWidth, edge), within(offset.y, barWidth, edge)) : 0;
    return within(offset.x, box.size.x, edge) * within(offset.y, box.size.y, edge) * (1 - bars);
}

glm::vec3 radianceIn(const StudioPlan& plan, glm::vec3 direction)
{
    const float azimuth = glm::degrees(std::atan2(direction.x, direction.z));
    const float elevation = glm::degrees(std::asin(std::clamp(direction.y, -1.F, 1.F)));
    glm::vec3 seen = roomAt(plan.room, elevation);
    for (const Strip& strip : plan.strips)
        seen = glm::mix(seen, strip.radiance, coverageOf(strip, azimuth, elevation));
    for (const SoftBox& box : plan.boxes)
        seen = glm::mix(seen, box.radiance, coverageOf(box, direction));
    return seen;
}

RadianceCube previewRadiance()
{
    const glm::quat toStudio = glm::angleAxis(glm::radians(-22.F), glm::vec3(1, 0, 0));
    const StudioPlan plan = softBoxes();
    return {plan.side, 1, [&](glm::vec3 direction) { return radianceIn(plan, toStudio * direction); }};
}

} // namespace

RadianceCube radianceOf(Studio studio)
{
    const StudioPlan plan = planOf(studio);
    return {plan.side, 1, [&](glm::vec3 direction) { return radianceIn(plan, direction); }};
}

float peakOf(Studio studio)
{
    const glm::vec3 key = planOf(studio).boxes.front().radiance;
    return std::max({key.r, key.g, key.b});
}

glm::vec3 keyLampOf(Studio studio)
{
    return planOf(studio).boxes.front().centre;
}

const EnvironmentPtr& previewEnvironment()
{
    static const EnvironmentPtr environment = std::make_shared<const FilteredEnvironment>(filtered(previewRadiance()));
    return environment;
}

} // namespace patina
