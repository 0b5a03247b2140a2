#pragma once

#include "core/evaluate/cached.h"
#include "core/evaluate/environment_cache.h"
#include "core/evaluate/viewer_appearance.h"
#include "core/geometry/mesh.h"

#include <algorithm>
#include <functional>
#include <map>
#include <unordered_map>
#include <utility>

namespace patina {

using MeshPtr = std::shared_ptr<const Mesh>;

using CachedAppearance = std::shared_ptr<Cached<ResolvedAppearance>>;
using CachedEnvironment = std::shared_ptr<Cached<std::shared_ptr<Environment>>>;
using CachedMesh = std::shared_ptr<Cached<MeshPtr>>;

/// The meshes and appearances of a scene's nodes. Each lasts as long as something draws it.
class SceneCache {
public:
    /// With a viewer, the appearances are those that it draws.
    SceneCache(Expansion& expansion, const PlayedValues* played, std::optional<Viewer> viewer = {})
        : m_sources{expansion, played}, m_viewer(viewer)
    {
    }

    // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): nodes are never temporaries.
    const Node& valuesOf(const Node& node) const { return m_sources.played ? m_sources.played->of(node) : node; }

    CachedMesh meshOf(Node& geometry);
    CachedAppearance resolvedAppearanceOf(Node* appearance, bool replacing);
    /// The appearance of a geometry with X3DOM's attribute lit="false".
    CachedAppearance unlitAppearanceOf(Node* appearance);
    /// A default Material, for geometry that stands in no Shape.
    CachedAppearance defaultAppearance();
    CachedAppearance panoramaOf(Node& background, std::size_t side);
    CachedEnvironment environmentOf(Node& light);

    /// Marks the results that read the node as stale, and returns them.
    std::vector<std::shared_ptr<CacheEntry>> noteChange(const Node& node)
    {
        return m_sources.dependents.markStale(node);
    }
    /// Computes the meshes and plain appearances that are new, on all cores.
    void buildNew();
    /// Has the next `buildNew` take the meshes that another cache has of the same nodes.
    void borrowMeshesOf(const SceneCache& other);
    void dropUnused();

private:
    MeshPtr buildShared(const Node& geometry, NodeReader& reader);

    Sources m_sources;
    std::optional<Viewer> m_viewer;
    NodePtr m_defaultAppearance;
    TextureReader m_textures;
    EnvironmentCache m_filtered;
    std::unordered_map<const Node*, CachedEnvironment> m_environments;
    std::unordered_map<const Node*, CachedMesh> m_meshes;
    std::unordered_map<const Node*, CachedMesh> m_borrowed;
    std::vector<CachedMesh> m_unbuilt; ///< The new meshes that can be built in parallel.
    std::vector<CachedAppearance> m_unresolved; ///< The new appearances that can be resolved in parallel.
    std::map<std::pair<const Node*, std::size_t>, CachedAppearance> m_appearances;
    std::map<std::string, std::weak_ptr<const Mesh>>
        m_solids; ///< Keyed by their fields, so that equal spheres share a mesh.
};

/// The index among a mesh's texture coordinates that a stage uses (Shape component, 12.2.4.1).
std::size_t coordinateSetFor(const TextureStage& stage, const Mesh& mesh);
/// The index of the texture coordinates that a mesh's tangents follow.
std::size_t tangentSetFor(const ResolvedAppearance& appearance, const Mesh& mesh);

} // namespace patina
