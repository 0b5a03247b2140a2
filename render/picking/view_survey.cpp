#include "render/picking/view_survey.h"

#include "render/picking/picking.h"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <map>

namespace patina {
namespace {

using Hits = std::vector<Hit>;

double quantileOf(std::vector<double> values, double share)
{
    if (values.empty())
        return 0;
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, place);
    return *place;
}

bool shinesByItself(const DrawItem& item)
{
    const ResolvedAppearance& appearance = item.appearance->get();
    return appearance.shading == Shading::Unlit || glm::length(appearance.front.vec3("emissiveColor")) > 0.5F;
}

/// Whether the item is textured, and stands round the eye and round nearly all that is seen.
bool isPaintedDome(const FlatScene& flat, const DrawItem& item, const Hits& hits, glm::vec3 eye)
{
    const Box box = item.mesh->get()->bounds.transformed(flat.worldOf(item));
    const auto isUnder = [&](glm::vec3 point) {
        point.y = std::max(point.y, box.low.y);
        return glm::distance(glm::clamp(point, box.low, box.high), point) <= 1e-3F * box.radius();
    };
    return !item.appearance->get().stages.empty() && isUnder(eye) &&
           10 * std::ranges::count_if(hits, isUnder, &Hit::point) > 9 * std::ssize(hits);
}

/// A painted sky fills much of the upper view, and lies far behind most of what else is seen.
std::vector<const DrawItem*> skyItemsAmong(const FlatScene& flat, const Hits& hits, std::size_t upwardRays,
                                           glm::vec3 eye)
{
    std::map<const DrawItem*, std::vector<double>> above;
    for (const Hit& hit : hits) {
        if (hit.point.y > eye.y)
            above[hit.item].push_back(glm::distance(hit.point, eye));
    }
    std::vector<const DrawItem*> found;
    for (const auto& [item, distances] : above) {
        std::vector<double> others;
        for (const Hit& hit : hits) {
            if (hit.item != item)
                others.push_back(glm::distance(hit.point, eye));
        }
        const double distance = quantileOf(distances, 0.5);
        if (5 * distances.size() <= upwardRays || others.empty() || distance <= 4 * quantileOf(others, 0.5))
            continue;
        if ((shinesByItself(*item) && distance > quantileOf(others, 0.9)) || isPaintedDome(flat, *item, hits, eye))
            found.push_back(item);
    }
    return found;
}

double depthOf(const Hits& hits, glm::vec3 eye)
{
    std::vector<double> distances(hits.size());
    std::ranges::transform(hits, distances.begin(), [&](const Hit& hit) { return glm::distance(hit.point, eye); });
    return quantileOf(std::move(distances), 0.97);
}

} // namespace

ViewSurvey surveyOf(DrawList& list, const Camera& camera)
{
    constexpr glm::ivec2 aheadGrid{18, 20};
    constexpr glm::ivec2 aroundGrid{5, 14};
    constexpr int headings = 6;
    const glm::vec3 eye = camera.position();
    Hits ahead = surfacesSeen(list, camera, aheadGrid);
    Hits around;
    for (int heading = 0; heading < headings; ++heading) {
        const Camera turned{glm::rotate(glm::translate(glm::mat4(1), eye),
                                        glm::radians(360.F) * static_cast<float>(heading) / headings, {0, 1, 0})};
        std::ranges::copy(surfacesSeen(list, turned, aroundGrid), std::back_inserter(around));
    }

    ViewSurvey survey{camera.forward(), eye};
    for (const DrawItem* sky : skyItemsAmong(list.flat(), around, headings * aroundGrid.x * aroundGrid.y / 2, eye)) {
        // A shape in an Inline or a prototype cannot be switched off by itself.
        if (const Path path = list.flat().pathOf(*sky); path.node()->is(NodeRole::Shape))
            survey.skyShapes.push_back(path);
        for (Hits* hits : {&ahead, &around})
            std::erase_if(*hits, [sky](const Hit& hit) { return hit.item == sky; });
    }
    survey.depth = std::max(depthOf(ahead, eye), depthOf(around, eye));
    // Rays miss lines, points and small things.
    if (survey.depth <= 0)
        survey.depth = list.reachFrom(eye);
    std::vector<double> heights(ahead.size());
    std::ranges::transform(ahead, heights.begin(), [](const Hit& hit) { return hit.point.y; });
    if (!heights.empty())
        survey.groundHeight = quantileOf(std::move(heights), 0.15);
    return survey;
}

} // namespace patina
