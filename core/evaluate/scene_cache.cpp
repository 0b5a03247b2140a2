#include "core/evaluate/scene_cache.h"

#include "core/base/text.h"
#include "core/geometry/mesh_builder.h"
#include "core/jobs/parallel.h"
#include "core/scene/graph.h"
#include "core/schema/value_printer.h"

namespace patina {

namespace {

bool isSolid(const Node& geometry)
{
    return geometry.has(TypeTrait::Primitive);
}

bool needsExpanding(const Node& node)
{
    bool needs = node.type().isPrototype() || node.isReference();
    node.forEachChild([&](const Field& field, const NodePtr& child) {
        needs = needs || (!field.is("metadata") && needsExpanding(*child));
    });
    return needs;
}

/// Whether an appearance holds only a material with no textures. Resolving it then reads no file and no prototype.
bool isPlainAppearance(const Node& appearance)
{
    bool isPlain = appearance.is(NodeRole::Appearance) && !appearance.isReference();
    appearance.forEachChild([&](const Field&, const NodePtr& child) {
        isPlain = isPlain && !child->type().isPrototype() && !child->isReference() && materialKindOf(child->type());
        child->forEachChild([&](const Field&, const NodePtr&) { isPlain = false; });
    });
    return isPlain;
}

template <typename T> void computeAll(const std::vector<std::shared_ptr<Cached<T>>>& results)
{
    constexpr std::size_t runs = 64;
    constexpr std::size_t fewest = std::is_same_v<T, MeshPtr> ? 4 : 256;
    std::vector<Value::Nodes> read(results.size());
    inParallel(results.size(), std::max(results.size() / runs, fewest), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            read[i] = results[i]->compute();
    });
    for (std::size_t i = 0; i < results.size(); ++i)
        results[i]->settle(read[i]);
}

} // namespace

void SceneCache::buildNew()
{
    m_sources.dependents.expect(2 * (m_unbuilt.size() + m_appearances.size()));
    computeAll(std::exchange(m_unbuilt, {}));
    computeAll(std::exchange(m_unresolved, {}));
    m_borrowed.clear();
}

void SceneCache::borrowMeshesOf(const SceneCache& other)
{
    std::ranges::copy_if(other.m_meshes, std::inserter(m_borrowed, m_borrowed.end()),
                         [](const auto& entry) { return !entry.second->isStale && !needsExpanding(*entry.first); });
}

MeshPtr SceneCache::buildShared(const Node& geometry, NodeReader& reader)
{
    if (const auto borrowed = m_borrowed.find(&geometry); borrowed != m_borrowed.end()) {
        geometry.forEachChild([&](const Field& field, const NodePtr& part) {
            if (!field.is("metadata"))
                visitNodes(*part, [&](Node& node) { return reader.read(&node) != nullptr; });
        });
        return borrowed->second->get();
    }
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

CachedMesh SceneCache::meshOf(Node& geometry)
{
    CachedMesh& mesh = m_meshes[&geometry];
    if (!mesh) {
        mesh = std::make_shared<Cached<MeshPtr>>(m_sources,
                                                 [this, node = geometry.shared_from_this()](NodeReader& reader) {
                                                     return buildShared(*reader.read(node.get()), reader);
                                                 });
        // These geometries share a cache of meshes, fonts or files, which only one thread may use.
        const bool usesCache = isSolid(geometry) || geometry.is(MeshKind::Text) || geometry.is(MeshKind::Binary);
        if (!usesCache && !needsExpanding(geometry))
            m_unbuilt.push_back(mesh);
    }
    return mesh;
}

CachedAppearance SceneCache::resolvedAppearanceOf(Node* appearance, bool replacing)
{
    CachedAppearance& resolved = m_appearances[{appearance, replacing ? 1 : 0}];
    if (!resolved) {
        resolved = std::make_shared<Cached<ResolvedAppearance>>(
            m_sources,
            [this, replacing, node = appearance ? appearance->shared_from_this() : nullptr](NodeReader& reader) {
                ResolvedAppearance own =
                    patina::resolvedAppearanceOf(reader.read(node.get()), replacing, reader, m_textures);
                if (m_viewer)
                    own = asDrawnIn(*m_viewer, std::move(own));
                return own;
            });
        if (appearance && isPlainAppearance(*appearance))
            m_unresolved.push_back(resolved);
    }
    return resolved;
}

CachedAppearance SceneCache::unlitAppearanceOf(Node* appearance)
{
    CachedAppearance& resolved = m_appearances[{appearance, 2}];
    if (!resolved) {
        resolved = std::make_shared<Cached<ResolvedAppearance>>(
            m_sources, [this, node = appearance ? appearance->shared_from_this() : nullptr](NodeReader& reader) {
                return unlit(patina::resolvedAppearanceOf(reader.read(node.get()), true, reader, m_textures));
            });
    }
    return resolved;
}

CachedAppearance SceneCache::defaultAppearance()
{
    if (!m_defaultAppearance) {
        m_defaultAppearance = Node::make("Appearance");
        m_defaultAppearance->set("material", Value::ofNode(Node::make("Material")));
    }
    return resolvedAppearanceOf(m_defaultAppearance.get(), false);
}

CachedAppearance SceneCache::panoramaOf(Node& background, std::size_t side)
{
    CachedAppearance& resolved = m_appearances[{&background, side}];
    if (!resolved) {
        resolved = std::make_shared<Cached<ResolvedAppearance>>(
            m_sources, [this, side, node = background.shared_from_this()](NodeReader& reader) {
                return panoramaAppearance(*reader.read(node.get()), cubeSides.at(side), reader, m_textures);
            });
    }
    return resolved;
}

CachedEnvironment SceneCache::environmentOf(Node& light)
{
    CachedEnvironment& environment = m_environments[&light];
    if (!environment) {
        environment = std::make_shared<Cached<std::shared_ptr<Environment>>>(
            m_sources, [this, node = light.shared_from_this()](NodeReader& reader) {
                return m_filtered.find(EnvironmentSource::of(*reader.read(node.get()), reader, m_textures));
            });
    }
    return environment;
}

void SceneCache::dropUnused()
{
    m_sources.dependents.dropExpired();
    const auto isUnused = [](const auto& entry) { return entry.second.use_count() == 1; };
    std::erase_if(m_meshes, isUnused);
    std::erase_if(m_appearances, isUnused);
    std::erase_if(m_environments, isUnused);
    std::erase_if(m_solids, [](const auto& entry) { return entry.second.expired(); });
}

std::size_t coordinateSetFor(const TextureStage& stage, const Mesh& mesh)
{
    const auto& sets = mesh.textureCoordinates;
    if (stage.mapping.empty())
        return std::min(stage.order, std::max<std::size_t>(sets.size(), 1) - 1);
    const auto named = std::ranges::find(sets, stage.mapping, &TextureCoordinates::mapping);
    return named == sets.end() ? 0 : static_cast<std::size_t>(named - sets.begin());
}

std::size_t tangentSetFor(const ResolvedAppearance& appearance, const Mesh& mesh)
{
    const TextureStage* stage = appearance.tangentStage();
    return stage ? coordinateSetFor(*stage, mesh) : 0;
}

} // namespace patina
