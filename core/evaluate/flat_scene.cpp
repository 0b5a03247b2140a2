#include "core/evaluate/flat_scene.h"

#include "core/geometry/tangents.h"
#include "core/scene/bake_switch.h"

#include <algorithm>
#include <numeric>
#include <ranges>

namespace patina {

namespace {

/// Replaces a range of a list with the added entries, which are at the list's end.
template <typename T> void moveTail(std::vector<T>& list, Splice::Range range)
{
    std::vector<T> added(std::make_move_iterator(list.end() - range.added), std::make_move_iterator(list.end()));
    list.erase(list.end() - range.added, list.end());
    const std::uint32_t replaced = std::min(range.added, range.end - range.first);
    const auto rest = std::move(added.begin(), added.begin() + replaced, list.begin() + range.first);
    if (replaced < range.added)
        list.insert(rest, std::make_move_iterator(added.begin() + replaced), std::make_move_iterator(added.end()));
    else
        list.erase(rest, list.begin() + range.end);
}

} // namespace

const MeshPtr& DrawItem::drawnMesh() const
{
    MeshPtr& own = mesh->get();
    const ResolvedAppearance& resolved = appearance->get();
    if (resolved.needsTangents() && own->tangents.empty() && own->primitive == Mesh::Primitive::Triangles) {
        const std::size_t set = tangentSetFor(resolved, *own);
        if (!own->textureCoordinates[set].points.empty()) {
            auto withTangents = std::make_shared<Mesh>(*own);
            addTangents(*withTangents, set);
            own = std::move(withTangents);
        }
    }
    return own;
}

std::optional<Box> reachOf(const Occurrence& light)
{
    if (light.values->is(LightKind::Directional))
        return std::nullopt;
    // The radius is in the light's own frame, so the ball may be stretched. The margin covers rounding.
    const glm::mat3 rows = glm::transpose(glm::mat3(light.world));
    const glm::vec3 half = 1.001F * light.values->real("radius") *
                           glm::vec3(glm::length(rows[0]), glm::length(rows[1]), glm::length(rows[2]));
    const glm::vec3 center = light.world * glm::dvec4(light.values->vec3("location"), 1);
    return Box{center - half, center + half};
}

std::uint32_t localFogIn(const FlatScene& flat, std::uint32_t scope)
{
    for (; scope != nowhere; scope = flat.scopes[scope].parent) {
        for (const std::uint32_t index : flat.scopes[scope].fogs | std::views::reverse) {
            if (const Node& fog = *flat.occurrences[index].values;
                fog.flag("enabled") && fog.real("visibilityRange") > 0)
                return index;
        }
    }
    return nowhere;
}

void FlatScene::placeAgain(std::uint32_t first, const glm::dmat4& own)
{
    auto& all = occurrences;
    for (std::uint32_t i = first; i < all[first].end; ++i)
        all[i].world = all[all[i].parent].world * (i == first ? own : all[i].local);
}

bool FlatScene::isShown(const DrawItem& item) const
{
    const Occurrence& occurrence = occurrences[item.occurrence];
    return !item.concealed && !occurrence.hidden && !occurrence.otherLevel && !item.mesh->get()->indices.empty();
}

std::uint32_t FlatScene::firstItemFrom(std::uint32_t occurrence) const
{
    return static_cast<std::uint32_t>(std::ranges::lower_bound(items, occurrence, {}, &DrawItem::occurrence) -
                                      items.begin());
}

std::pair<std::uint32_t, std::uint32_t> FlatScene::itemRange(std::uint32_t occurrence) const
{
    return {firstItemFrom(occurrence), firstItemFrom(occurrences[occurrence].end)};
}

Splice FlatScene::spliceTail(std::uint32_t parent, std::uint32_t first, std::uint32_t end, std::uint32_t tail)
{
    const Splice splice{
        {first, end, static_cast<std::uint32_t>(occurrences.size()) - tail},
        {firstItemFrom(first), firstItemFrom(end), static_cast<std::uint32_t>(items.size()) - firstItemFrom(tail)}};
    const auto isGone = [&](std::uint32_t index) { return index >= first && index < end; };
    const auto renumbered = [&](std::uint32_t index) {
        return index >= tail ? index - tail + first : splice.occurrences.shifted(index);
    };
    const bool shifts = splice.occurrences.added != end - first;

    for (std::uint32_t above = parent; above != nowhere; above = occurrences[above].parent)
        occurrences[above].end = splice.occurrences.shifted(occurrences[above].end);
    for (std::uint32_t i = shifts ? end : tail; i < occurrences.size(); ++i) {
        occurrences[i].end += renumbered(i) - i;
        occurrences[i].parent = renumbered(occurrences[i].parent);
    }
    for (std::size_t i = shifts ? splice.items.end : items.size() - splice.items.added; i < items.size(); ++i)
        items[i].occurrence = renumbered(items[i].occurrence);
    moveTail(occurrences, splice.occurrences);
    moveTail(items, splice.items);

    const auto renumber = [&](std::vector<std::uint32_t>& list) {
        std::erase_if(list, isGone);
        std::ranges::transform(list, list.begin(), renumbered);
        std::ranges::sort(list);
    };
    for (auto* list : {&bindables, &viewDependent, &sensors, &boxed})
        renumber(*list);
    for (Scope& scope : scopes) {
        for (auto* list : {&scope.lights, &scope.environmentLights, &scope.fogs, &scope.clipPlanes})
            renumber(*list);
    }
    for (auto& [index, environment] : std::exchange(environments, {})) {
        if (!isGone(index))
            environments[renumbered(index)] = std::move(environment);
    }
    return splice;
}

std::vector<std::uint32_t> FlatScene::itemsUnder(std::uint32_t occurrence) const
{
    const auto [first, end] = itemRange(occurrence);
    std::vector<std::uint32_t> found(end - first);
    std::iota(found.begin(), found.end(), first);
    return found;
}

/// Returns the parent's `end` if the step leads to no occurrence.
std::uint32_t FlatScene::childAt(std::uint32_t parent, const Path::Step& step) const
{
    const auto& all = occurrences;
    std::uint32_t child = parent + 1;
    // The children of one field are in order, so a binary search gets close.
    for (std::uint32_t end = all[parent].end; child < end;) {
        std::uint32_t middle = child + (end - child) / 2;
        while (all[middle].parent != parent)
            middle = all[middle].parent;
        if (all[middle].field == step.field && all[middle].index < step.index)
            child = all[middle].end;
        else
            end = middle;
    }
    while (child < all[parent].end && (all[child].field != step.field || all[child].index != step.index))
        child = all[child].end;
    return child;
}

std::vector<std::uint32_t> FlatScene::itemsAt(const Path& path) const
{
    const auto& all = occurrences;
    if (all.empty() || path.isScene())
        return {};
    std::uint32_t at = 0;
    for (const Path::Step& step : path.steps()) {
        const bool isCopied = step.index == originalChoice && showsBakedCopy(*all[at].node) && all[at].end > at + 1;
        const std::uint32_t child = isCopied ? at + 1 : childAt(at, step);
        if (child == all[at].end) // The path goes on into a Shape's parts, or into an instance's fields.
            return at > 0 && (all[at].node->is(NodeRole::Shape) || step.field->declared) ? itemsUnder(at)
                                                                                         : std::vector<std::uint32_t>();
        at = child;
        if (all[at].isBakedCopy && step.node->is(NodeRole::Shape))
            return itemsUnder(at);
    }
    return all[at].node->is(NodeRole::LocalFog) ? itemsFoggedBy(at) : itemsUnder(at);
}

std::vector<std::uint32_t> FlatScene::itemsFoggedBy(std::uint32_t localFog) const
{
    std::vector<std::uint32_t> fogged = itemsUnder(occurrences[localFog].parent);
    std::erase_if(fogged, [&](std::uint32_t item) { return localFogIn(*this, items[item].scope) != localFog; });
    return fogged;
}

Path FlatScene::pathOf(const Occurrence& occurrence) const
{
    std::vector<const Occurrence*> chain;
    for (const Occurrence* at = &occurrence; at->parent != nowhere; at = &occurrences[at->parent]) {
        if (at->field)
            chain.push_back(at);
    }
    Path path(occurrences.front().node);
    for (const Occurrence* step : chain | std::views::reverse) {
        const Node& parent = *path.node();
        if (occurrences[step->parent].isBakedCopy) {
            if (step->index >= childrenOfGroup(parent).size())
                break;
            path = path.child(*parent.type().childFields.front(), step->index);
        } else {
            path = path.child(*step->field, step->isBakedCopy ? originalChoice : step->index);
        }
    }
    return path;
}

Node* FlatScene::originalOf(std::uint32_t occurrence) const
{
    const Occurrence& own = occurrences[occurrence];
    const Occurrence& parent = occurrences[own.parent];
    if (!parent.isBakedCopy)
        return childrenOfGroup(*parent.node).at(originalChoice).get();
    Node* above = originalOf(own.parent);
    if (!above || above->is(NodeRole::Shape))
        return own.index == 0 ? above : nullptr;
    const Value::Nodes& children = childrenOfGroup(*above);
    return own.index < children.size() ? children[own.index].get() : nullptr;
}

bool FlatScene::hasBakedGround() const
{
    return std::ranges::any_of(items,
                               [&](const DrawItem& item) { return item.baked == BakedPart::Ground && isShown(item); });
}

std::uint32_t environmentLightIn(const FlatScene& flat, std::uint32_t scope)
{
    for (; scope != nowhere; scope = flat.scopes[scope].parent) {
        for (const std::uint32_t index : flat.scopes[scope].environmentLights) {
            if (const Occurrence& light = flat.occurrences[index];
                light.values->flag("on") && !light.hidden && !light.otherLevel)
                return index;
        }
    }
    return nowhere;
}

} // namespace patina
