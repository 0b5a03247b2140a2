#include "core/overrides/bake_preview.h"

#include "core/evaluate/evaluated_scene.h"
#include "core/scene/bake_switch.h"

#include <glm/gtc/type_ptr.hpp>

namespace patina {

void BakePreview::show(const std::vector<Shape>& shapes, const NodePtr& ground)
{
    end();
    const FlatScene& flat = m_scene.flat();
    Value::Nodes shadows;
    for (const auto& [path, copy] : shapes) {
        const std::vector<std::uint32_t> items = flat.itemsAt(path);
        if (items.empty())
            continue;
        const DrawItem& item = flat.items[items.front()];
        const Value::Nodes& parts = childrenOfGroup(*copy);
        m_replacements[item.occurrence] = {flat.occurrences[item.occurrence].node,
                                           parts.empty() ? copy : parts.front()};
        if (parts.empty())
            continue;
        const NodePtr& placed = shadows.emplace_back(Node::make("MatrixTransform"));
        const double* matrix = glm::value_ptr(flat.worldOf(item));
        placed->set("matrix", Value(Value::Reals(matrix, matrix + 16)));
        placed->set("children", Value::ofNode(parts.back()));
        m_shadowParts[parts.back().get()] = BakedPart::Overlay;
    }
    if (ground)
        m_shadowParts[childrenOfGroup(*shadows.emplace_back(ground)).front().get()] = BakedPart::Ground;
    m_shadows = Node::make("Group");
    m_shadows->set("children", Value(std::move(shadows)));
    m_scene.overrideNodes({m_scene.document().content()}, false);
}

void BakePreview::end()
{
    if (!std::exchange(m_shadows, {}))
        return;
    m_replacements.clear();
    m_shadowParts.clear();
    m_scene.overrideNodes({m_scene.document().content()}, false);
}

void BakePreview::changeNewItems(FlatScene& flat, SceneCache& cache, std::size_t first, std::size_t end)
{
    const bool replacing = replacesColors(m_scene.textureRule(), m_scene.document().scene().version());
    for (std::size_t i = first; m_shadows && i < end; ++i) {
        DrawItem& item = flat.items[i];
        const NodePtr& node = flat.occurrences[item.occurrence].node;
        const auto replacement = m_replacements.find(item.occurrence);
        if (const auto part = m_shadowParts.find(node.get()); part != m_shadowParts.end()) {
            item.baked = part->second;
        } else if (item.isBakedShadow()) {
            item.mesh = std::make_shared<Cached<MeshPtr>>(std::make_shared<const Mesh>());
        } else if (replacement != m_replacements.end() && replacement->second.listed == node) {
            Expansion& expansion = m_scene.document().expansion();
            const Node& surface = *replacement->second.surface;
            item.mesh = cache.meshOf(*expansion.shown(surface.child("geometry")));
            item.appearance = cache.resolvedAppearanceOf(expansion.shown(surface.child("appearance")), replacing);
        } else {
            item = m_scene.unbaked(item);
        }
    }
}

} // namespace patina
