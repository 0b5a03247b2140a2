#include "core/overrides/hover_preview.h"

#include "core/base/assign.h"
#include "core/evaluate/evaluated_scene.h"

#include <algorithm>
#include <utility>

namespace patina {

namespace {

NodePtr originalShapeOf(const FlatScene& flat, const DrawItem& item)
{
    return item.baked == BakedPart::Surface ? flat.originalOf(item.occurrence)->shared_from_this()
                                            : flat.occurrences[item.occurrence].node;
}

Value::Nodes bakedCopiesOf(const FlatScene& flat, const std::unordered_set<NodePtr>& shapes)
{
    Value::Nodes copies;
    for (const DrawItem& item : flat.items) {
        if (item.baked == BakedPart::Surface && shapes.contains(originalShapeOf(flat, item)))
            copies.push_back(flat.occurrences[item.occurrence].node);
    }
    return copies;
}

} // namespace

void HoverPreview::show(const std::vector<Path>& shapes, NodePtr appearance, const NodePtr& light, bool keepsMeshColors)
{
    if (!appearance && !m_appearance)
        return;
    Value::Nodes changed(m_shapes.begin(), m_shapes.end());
    m_shapes.clear();
    std::ranges::transform(shapes, std::inserter(m_shapes, m_shapes.end()), &Path::node);
    changed.insert(changed.end(), m_shapes.begin(), m_shapes.end());
    changed.insert(changed.end(), m_bakedCopies.begin(), m_bakedCopies.end());
    m_bakedCopies = bakedCopiesOf(m_scene.flat(), m_shapes);
    changed.insert(changed.end(), m_bakedCopies.begin(), m_bakedCopies.end());

    // The copies are kept from one material to the next, and with them their meshes.
    std::erase_if(m_colorless, [&](const auto& entry) { return keepsMeshColors || !m_shapes.contains(entry.first); });
    for (const NodePtr& shape : m_shapes) {
        const Node* geometry = shape->child("geometry");
        if (!keepsMeshColors && geometry && geometry->child("color") && !m_colorless.contains(shape))
            (m_colorless[shape] = std::make_shared<Node>(*geometry))->set("color", {});
    }
    m_appearance = std::move(appearance);
    const bool changesLight = setIfChanged(m_light, light);
    m_scene.overrideNodes(changed, changesLight);
}

void HoverPreview::changeNewItems(FlatScene& flat, SceneCache& cache, std::size_t first, std::size_t end)
{
    for (std::size_t i = first; m_appearance && i < end; ++i) {
        DrawItem& item = flat.items[i];
        const NodePtr shape = originalShapeOf(flat, item);
        if (!m_shapes.contains(shape))
            continue;
        item = m_scene.unbaked(item);
        item.appearance = cache.resolvedAppearanceOf(m_appearance.get(), false);
        if (const auto colorless = m_colorless.find(shape); colorless != m_colorless.end())
            item.mesh = cache.meshOf(*colorless->second);
    }
}

} // namespace patina
