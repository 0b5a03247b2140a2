#include "core/check/listed_scene.h"

#include "core/evaluate/flatten.h"

namespace patina {

ListedScene::ListedScene(Document& document) : m_expansion(document.expansion()), m_cache(m_expansion, nullptr)
{
    Flattener(m_flat, document.scene().version(), m_expansion, m_cache, TextureRule::Standard)
        .addScene(*document.content());
    // FlatScene::isShown would build each mesh.
    std::erase_if(m_flat.items, [this](const DrawItem& item) { return m_flat.occurrences[item.occurrence].hidden; });
}

std::vector<const Occurrence*> ListedScene::bindables(Id type) const
{
    std::vector<const Occurrence*> found;
    for (const std::uint32_t index : m_flat.bindables) {
        const Occurrence& occurrence = m_flat.occurrences[index];
        if (occurrence.node->is(type) && !m_flat.includedBindables.contains(occurrence.node.get()))
            found.push_back(&occurrence);
    }
    return found;
}

const Occurrence* ListedScene::bound(Id type) const
{
    const std::vector<const Occurrence*> all = bindables(type);
    return all.empty() ? nullptr : all.front();
}

const Node& ListedScene::geometryOf(const DrawItem& item) const
{
    const Node& node = *m_flat.occurrences[item.occurrence].node;
    return node.is(NodeRole::Shape) ? *m_expansion.shown(node.child("geometry")) : node;
}

const Box& ListedScene::boundsOf(const DrawItem& item)
{
    constexpr std::size_t maxNumbers = 5'000;
    constexpr int maxMeshes = 64;
    const Node& geometry = geometryOf(item);
    const Node* coordinates = m_expansion.shown(geometry.child("coord"));
    const auto [entry, isNew] = m_bounds.try_emplace(coordinates ? coordinates : &geometry);
    Box& bounds = entry.value();
    if (!isNew)
        return bounds;
    if (coordinates) {
        const Value::Reals& points = coordinates->reals("point");
        for (std::size_t i = 0; i + 2 < points.size() && !coordinates->is("GeoCoordinate"); i += 3)
            bounds.add(glm::vec3(points[i], points[i + 1], points[i + 2]));
    } else if (geometry.has(TypeTrait::Primitive)) {
        const float radius = geometry.real("radius") + geometry.real("bottomRadius");
        const glm::vec3 half =
            geometry.vec3("size") / 2.F +
            glm::vec3(radius, geometry.is(MeshKind::Sphere) ? radius : geometry.real("height") / 2, radius);
        bounds.add(-half);
        bounds.add(half);
    } else if (m_meshCount < maxMeshes && !geometry.is(MeshKind::Text) &&
               geometry.reals("height").size() < maxNumbers &&
               geometry.reals("spine").size() * geometry.reals("crossSection").size() < maxNumbers) {
        ++m_meshCount;
        bounds = item.mesh->get()->bounds;
    }
    return bounds;
}

bool ListedScene::isLit(const DrawItem& item) const
{
    const ResolvedAppearance& appearance = item.appearance->get();
    const Node& geometry = geometryOf(item);
    // Only surfaces have this field, and get normals if they have none.
    return appearance.shading != Shading::Unlit && appearance.shaders.empty() &&
           (geometry.field("solid") || geometry.child("normal"));
}

} // namespace patina
