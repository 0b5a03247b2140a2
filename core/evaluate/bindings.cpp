#include "core/evaluate/bindings.h"

#include "core/evaluate/evaluated_scene.h"
#include "core/play/player.h"

#include <algorithm>
#include <ranges>

namespace patina {
namespace {

/// Where a page has no bindable node of a kind, X3DOM binds the first that an Inline brings, and an Inline loads before
/// those inside it. The Viewpoint that Patina makes for a model has no source, and X3DOM would not have it.
const Occurrence* firstToLoad(const FlatScene& flat, std::vector<const Occurrence*> included)
{
    std::erase_if(included, [](const Occurrence* one) { return !one->node->source(); });
    const auto inlinesAbove = [&](const Occurrence* one) {
        int count = 0;
        for (std::uint32_t above = one->parent; above != nowhere; above = flat.occurrences[above].parent)
            count += flat.occurrences[above].node->is(NodeRole::Inline) ? 1 : 0;
        return count;
    };
    return included.empty() ? nullptr : *std::ranges::min_element(included, {}, inlinesAbove);
}

} // namespace

Bindings::Bindings(EvaluatedScene& scene, Player* player) : QObject(&scene), m_scene(scene), m_player(player)
{
    if (player)
        connect(player, &Player::valueChanged, this, &Bindings::onPlayed);
}

void Bindings::onPlayed(const Node& node, const Field& field)
{
    if (!field.is("isBound"))
        return;
    emit changed();
    if (node.is(NodeRole::Viewpoint) && m_player->changedStack("X3DViewpointNode"))
        emit viewpointBound();
}

std::vector<const Occurrence*> Bindings::bindables(Id type)
{
    std::vector<const Occurrence*> found;
    for (const std::uint32_t index : m_scene.flat().bindables) {

        if (const Occurrence& occurrence = m_scene.flat().occurrences[index]; occurrence.node->is(type))
            found.push_back(&occurrence);
    }
    return found;
}

const Occurrence* Bindings::bound(Id type)
{
    const std::vector<const Occurrence*> candidates = bindables(type);
    const auto shown = [&](const Node* wanted) {
        const auto found = std::ranges::find(candidates, wanted, [](const Occurrence* o) { return o->node.get(); });
        return found == candidates.end() ? nullptr : *found;
    };
    if (const std::vector<Node*>* stack = m_player ? m_player->changedStack(type) : nullptr) {
        const auto top = std::find_if(stack->rbegin(), stack->rend(), shown);
        return top == stack->rend() ? nullptr : shown(*top);
    }
    for (const std::weak_ptr<Node>& binding : m_bindings | std::views::reverse) {
        if (const Occurrence* found = shown(m_scene.document().expansion().shown(binding.lock().get())))
            return found;
    }
    const auto first = std::ranges::find_if(
        candidates, [&](const Occurrence* o) { return !m_scene.flat().includedBindables.contains(o->node.get()); });
    if (first != candidates.end())
        return *first;
    return m_scene.document().scene().isX3domPage() ? firstToLoad(m_scene.flat(), candidates) : nullptr;
}

void Bindings::bind(const NodePtr& node)
{
    std::erase_if(m_bindings,
                  [&](const std::weak_ptr<Node>& other) { return other.expired() || other.lock() == node; });
    m_bindings.push_back(node);
    if (Node* bindable = m_scene.document().expansion().shown(node.get()); bindable && m_player)
        m_player->choose(bindable->shared_from_this());
    emit changed();
    if (node->is(NodeRole::Viewpoint))
        emit viewpointBound();
}

Camera Bindings::cameraAt(const Occurrence& viewpoint)
{
    const Camera camera = Camera::of(*viewpoint.values, viewpoint.world);
    return viewpoint.node->flag("viewAll") ? camera.framing(m_scene.bounds()) : camera;
}

Camera Bindings::boundCamera()
{
    const Occurrence* viewpoint = bound("X3DViewpointNode");
    return viewpoint ? cameraAt(*viewpoint) : Camera();
}

} // namespace patina
