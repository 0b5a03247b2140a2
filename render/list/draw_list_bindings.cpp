// The part of DrawList that knows which background, fog and viewpoint are in force.

#include "list/draw_list.h"

#include "play/player.h"

#include <algorithm>

namespace patina {

std::vector<const Occurrence*> DrawList::bindables(Id type)
{
    std::vector<const Occurrence*> found;
    for (const std::uint32_t index : flat().bindables) {
        // A GeoViewpoint's position means nothing without the Geospatial component.
        if (const Occurrence& occurrence = m_flat.occurrences[index];
            occurrence.node->is(type) && isDrawn(occurrence.node->type()))
            found.push_back(&occurrence);
    }
    return found;
}

const Occurrence* DrawList::bound(Id type)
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
        if (const Occurrence* found = shown(m_document.expansion().shown(binding.lock().get())))
            return found;
    }
    const auto first = std::ranges::find_if(
        candidates, [&](const Occurrence* o) { return !m_flat.includedBindables.contains(o->node.get()); });
    return first == candidates.end() ? nullptr : *first;
}

void DrawList::bind(const NodePtr& node)
{
    std::erase_if(m_bindings,
                  [&](const std::weak_ptr<Node>& other) { return other.expired() || other.lock() == node; });
    m_bindings.push_back(node);
    if (Node* bindable = m_document.expansion().shown(node.get()); bindable && m_player)
        m_player->choose(bindable->shared_from_this());
    touch();
    if (node->is("X3DViewpointNode"))
        emit viewpointBound();
}

Camera DrawList::cameraAt(const Occurrence& viewpoint)
{
    const Camera camera = Camera::of(*viewpoint.values, viewpoint.world);
    return viewpoint.node->flag("viewAll") ? camera.framing(bounds()) : camera;
}

Camera DrawList::boundCamera()
{
    const Occurrence* viewpoint = bound("X3DViewpointNode");
    return viewpoint ? cameraAt(*viewpoint) : Camera();
}

const std::array<DerivedLook, 6>& DrawList::panoramaOf(Node& background)
{
    for (std::size_t side = 0; side < m_panorama.size(); ++side)
        m_panorama[side] = m_cache->panoramaOf(background, side);
    return m_panorama;
}

} // namespace patina
