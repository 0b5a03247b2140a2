#include "core/exchange/shared/imported_animation.h"

#include "core/geometry/decomposition.h"

namespace patina {
namespace {

NodePtr interpolatorOf(const ImportedTrack& track, double duration)
{
    const bool turns = track.field == Id("rotation");
    Value::Reals keys;
    Value::Reals values;
    for (std::size_t i = 0; i < track.times.size(); ++i) {
        keys.push_back(std::clamp(track.times[i] / duration, keys.empty() ? 0 : keys.back(), 1.0));
        const glm::dvec4 given = track.values[i];
        const glm::dvec4 value = turns ? axisAndAngle(glm::dquat(given.w, given.x, given.y, given.z)) : given;
        for (int part = 0; part < (turns ? 4 : 3); ++part)
            values.push_back(value[part]);
    }
    NodePtr interpolator = Node::make(turns ? Id("OrientationInterpolator") : Id("PositionInterpolator"));
    const Node& moved = *track.transforms.front();
    interpolator->setName(moved.title() + '_' + moved.requiredField(track.field).name);
    interpolator->set("key", floatsValue(std::move(keys)));
    interpolator->set("keyValue", floatsValue(std::move(values)));
    return interpolator;
}

} // namespace

void addAnimations(ImportedModel& model, const std::vector<ImportedAnimation>& animations)
{
    Value::Nodes groups;
    for (const ImportedAnimation& animation : animations) {
        if (animation.tracks.empty())
            continue;
        double duration = 0;
        for (const ImportedTrack& track : animation.tracks)
            duration = std::max(duration, track.times.back());
        duration = std::isnormal(static_cast<float>(duration)) ? duration : 1;

        const NodePtr timer = Node::make("TimeSensor");
        timer->setName(animation.name.empty() ? "Animation" : animation.name);
        setUnlessDefault(*timer, "description", Value::ofString(animation.name));
        setUnlessDefault(*timer, "cycleInterval", floatsValue({duration}));
        timer->set("loop", Value::ofBool(true));
        setUnlessDefault(*timer, "enabled", Value::ofBool(groups.empty()));
        Value::Nodes parts{timer};
        for (const ImportedTrack& track : animation.tracks) {
            const NodePtr interpolator = parts.emplace_back(interpolatorOf(track, duration));
            model.routes.push_back({timer, "fraction_changed", interpolator, "set_fraction"});
            for (const NodePtr& transform : track.transforms)
                model.routes.push_back({interpolator, "value_changed", transform, track.field});
        }
        groups.push_back(groupOf("Group", std::move(parts), timer->name() + "_keys"));
    }
    model.nodes.insert(model.nodes.end(), groups.begin(), groups.end());
}

} // namespace patina
