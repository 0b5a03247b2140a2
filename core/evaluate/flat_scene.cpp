#include "core/evaluate/flat_scene.h"

#include <algorithm>
#include <numeric>
#include <ranges>

namespace patina {

void Occurrence::transformBy(const glm::mat4& matrix)
{
    position += glm::dmat3(world) * glm::dvec3(matrix[3]);
    world *= matrix;
    world[3] = {position, 1};
}

glm::dmat4 FlatScene::worldOf(const DrawItem& item) const
{
    const Occurrence& occurrence = occurrences[item.occurrence];
    glm::dmat4 world(occurrence.world);
    world[3] = {occurrence.position + glm::dmat3(world) * glm::dvec3(item.origin), 1};
    return world;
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

void FlatScene::placeAgain(std::uint32_t first, const glm::mat4& own)
{
    auto& all = occurrences;
    for (std::uint32_t i = first; i < all[first].end; ++i) {
        all[i].world = all[all[i].parent].world;
        all[i].position = all[all[i].parent].position;
        all[i].transformBy(i == first ? own : all[i].local);
    }
}

bool FlatScene::isShown(const DrawItem& item) const
{
    const Occurrence& occurrence = occurrences[item.occurrence];
    return !item.concealed && !occurrence.hidden && !occurrence.otherLevel && !item.mesh->get()->indices.empty();
}

std::pair<std::uint32_t, std::uint32_t> FlatScene::itemRange(std::uint32_t occurrence) const
{
    const auto firstFrom = [&](std::uint32_t at) {
        return static_cast<std::uint32_t>(std::ranges::lower_bound(items, at, {}, &DrawItem::occurrence) -
                                          items.begin());
    };
    return {firstFrom(occurrence), firstFrom(occurrences[occurrence].end)};
}

std::vector<std::uint32_t> FlatScene::itemsUnder(std::uint32_t occurrence) const
{
    const auto [first, end] = itemRange(occurrence);
    std::vector<std::uint32_t> found(end - first);
    std::iota(found.begin(), found.end(), first);
    return found;
}

/// The parent's `end` if the step leads to none.
std::uint32_t FlatScene::childAt(std::uint32_t parent, const Path::Step& step) const
{
    const auto& all = occurrences;
    std::uint32_t child = parent + 1;
    // Those of one field are in order, so a search by halves comes near.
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
        const std::uint32_t child = childAt(at, step);
        if (child == all[at].end) // The path goes on into a Shape's parts, or into an instance's fields.
            return at > 0 && (all[at].node->is("Shape") || step.field->declared) ? itemsUnder(at)
                                                                                 : std::vector<std::uint32_t>();
        at = child;
    }
    return all[at].node->is("LocalFog") ? itemsFoggedBy(at) : itemsUnder(at);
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
    for (const Occurrence* step : chain | std::views::reverse)
        path = path.child(*step->field, step->index);
    return path;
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
