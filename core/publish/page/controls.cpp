#include "core/publish/page/controls.h"

#include "core/base/translation.h"
#include "core/scene/names.h"

#include <QJsonObject>

namespace patina {
namespace {

using Routes = std::multimap<std::string, const Node*>;

/// Adds the fields at which the events of a node end.
void addDrivenFields(const std::string& name, const Routes& bySender, std::set<std::string>& visited,
                     std::set<std::string>& fields)
{
    if (!visited.insert(name).second)
        return;
    for (auto [entry, end] = bySender.equal_range(name); entry != end; ++entry) {
        const Node& route = *entry->second;
        if (bySender.contains(route.string("toNode")))
            addDrivenFields(route.string("toNode"), bySender, visited, fields);
        else
            fields.insert(concat(route.string("toNode"), '.', replaced(route.string("toField"), "set_", "")));
    }
}

struct Animation {
    QString label;
    QJsonArray timers;
    bool loops;
    bool isPlaying;
    std::set<std::string> fields = {};
};

} // namespace

QJsonArray viewpointControls(Draft& draft)
{
    Value::Nodes viewpoints;
    draft.asEvaluated([&](EvaluatedScene& scene) {
        for (const Occurrence* viewpoint : scene.bindings().bindables("X3DViewpointNode")) {
            // The first viewpoint needs a button too, to come back to it.
            const bool isOffered = viewpoints.empty() || !viewpoint->node->string("description").empty();
            if (isOffered && std::ranges::count(viewpoints, viewpoint->node) == 0)
                viewpoints.push_back(viewpoint->node);
        }
    });
    NameSet names(draft.content());
    QJsonArray controls;
    for (const NodePtr& viewpoint : viewpoints) {
        if (viewpoint->name().empty())
            viewpoint->setName(names.claim("View"));
        const std::string& label = viewpoint->string("description");
        controls << QJsonObject{{"name", toQt(viewpoint->name())},
                                {"label", viewpoints.size() == 1 ? tr("Reset view")
                                          : label.empty()        ? tr("First view")
                                                                 : toQt(label)}};
    }
    return controls;
}

QJsonArray animationControls(Draft& draft)
{
    Routes bySender;
    for (const NodePtr& route : draft.content().children("statements"))
        bySender.emplace(route->string("fromNode"), route.get());
    std::vector<Animation> animations;
    // The timers that only keep a world alive share one button.
    Animation rest{tr("Animation"), {}, true, true};
    for (const NodePtr& timer : draft.nodes()) {
        if (!timer->is(SensorKind::Time) || timer->isReference() || draft.isDriven(*timer) || !draft.sends(*timer))
            continue;
        const bool isPlaying = timer->flag("enabled") && timer->flag("loop");
        const std::string& description = timer->string("description");
        Animation& animation =
            isPlaying && description.empty()
                ? rest
                : animations.emplace_back(
                      Animation{description.empty() ? toQt(timer->name()).replace('_', ' ') : toQt(description),
                                {},
                                timer->flag("loop"),
                                isPlaying});
        animation.timers << toQt(timer->name());
        std::set<std::string> visited;
        addDrivenFields(timer->name(), bySender, visited, animation.fields);
    }
    if (!rest.timers.isEmpty())
        animations.insert(animations.begin(), rest);
    QJsonArray controls;
    for (const Animation& animation : animations) {
        QJsonArray rivals;
        for (const Animation& other : animations) {
            if (&other != &animation && std::ranges::any_of(other.fields, [&](const std::string& field) {
                    return animation.fields.contains(field);
                }))
                rivals << static_cast<int>(&other - animations.data());
        }
        controls << QJsonObject{{"label", animation.label},
                                {"timers", animation.timers},
                                {"loops", animation.loops},
                                {"isPlaying", animation.isPlaying},
                                {"rivals", rivals}};
    }
    return controls;
}

} // namespace patina
