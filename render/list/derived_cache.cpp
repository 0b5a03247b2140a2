#include "list/derived_cache.h"

#include "geometry/mesh_builder.h"
#include "schema/parallel.h"
#include "schema/text.h"
#include "schema/value_printer.h"

namespace patina {

namespace {

bool isSolid(const Node& geometry)
{
    return geometry.is("Box") || geometry.is("Sphere") || geometry.is("Cone") || geometry.is("Cylinder");
}

bool needsExpanding(const Node& node)
{
    bool needs = node.type().isPrototype() || node.isReference();
    node.forEachChild([&](const Field& field, const NodePtr& child) {
        needs = needs || (!field.is("metadata") && needsExpanding(*child));
    });
    return needs;
}

} // namespace

void DerivedCache::buildMeshes()
{
    constexpr std::size_t runs = 64;
    const std::vector<DerivedMesh> meshes = std::exchange(m_unbuilt, {});
    m_sources.dependents.expect(2 * (meshes.size() + m_looks.size()));
    std::vector<Value::Nodes> read(meshes.size());
    inParallel(meshes.size(), std::max<std::size_t>(meshes.size() / runs, 4), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            read[i] = meshes[i]->compute();
    });
    for (std::size_t i = 0; i < meshes.size(); ++i)
        meshes[i]->settle(read[i]);
}

MeshPtr DerivedCache::buildShared(const Node& geometry, NodeReader& reader)
{
    if (!isSolid(geometry))
        return std::make_shared<const Mesh>(buildMesh(geometry, reader));
    std::string key = geometry.type().name;
    for (const auto& [field, value] : geometry.setFields())
        key += concat(' ', field->name, ' ', printValue(value, field->type));
    MeshPtr mesh = m_solids[key].lock();
    if (!mesh)
        m_solids[key] = mesh = std::make_shared<const Mesh>(buildMesh(geometry, reader));
    return mesh;
}

DerivedMesh DerivedCache::meshOf(Node& geometry)
{
    DerivedMesh& mesh = m_meshes[&geometry];
    if (!mesh) {
        mesh = std::make_shared<Derived<MeshPtr>>(m_sources,
                                                  [this, node = geometry.shared_from_this()](NodeReader& reader) {
                                                      return buildShared(*reader.read(node.get()), reader);
                                                  });
        if (!isSolid(geometry) && !geometry.is("Text") && !needsExpanding(geometry))
            m_unbuilt.push_back(mesh);
    }
    return mesh;
}

DerivedLook DerivedCache::lookOf(Node* appearance, bool replacing)
{
    DerivedLook& look = m_looks[{appearance, replacing ? 1 : 0}];
    if (!look) {
        look = std::make_shared<Derived<Look>>(
            m_sources,
            [this, replacing, node = appearance ? appearance->shared_from_this() : nullptr](NodeReader& reader) {
                return patina::lookOf(reader.read(node.get()), replacing, reader, m_textures);
            });
    }
    return look;
}

DerivedLook DerivedCache::panoramaOf(Node& background, std::size_t side)
{
    DerivedLook& look = m_looks[{&background, side}];
    if (!look) {
        look = std::make_shared<Derived<Look>>(
            m_sources, [this, side, node = background.shared_from_this()](NodeReader& reader) {
                return panoramaLook(*reader.read(node.get()), cubeSides.at(side), reader, m_textures);
            });
    }
    return look;
}

void DerivedCache::dropUnused()
{
    m_sources.dependents.dropExpired();
    const auto isUnused = [](const auto& entry) { return entry.second.use_count() == 1; };
    std::erase_if(m_meshes, isUnused);
    std::erase_if(m_looks, isUnused);
    std::erase_if(m_solids, [](const auto& entry) { return entry.second.expired(); });
}

std::size_t coordinateSetFor(const Layer& layer, const Mesh& mesh)
{
    const auto& sets = mesh.textureCoordinates;
    if (layer.mapping.empty())
        return std::min(layer.order, std::max<std::size_t>(sets.size(), 1) - 1);
    const auto named = std::ranges::find(sets, layer.mapping, &TextureCoordinates::mapping);
    return named == sets.end() ? 0 : static_cast<std::size_t>(named - sets.begin());
}

} // namespace patina
