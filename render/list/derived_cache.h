#pragma once

#include "geometry/mesh.h"
#include "list/derived.h"
#include "list/look.h"

#include <algorithm>
#include <functional>
#include <map>
#include <unordered_map>
#include <utility>

namespace patina {

using MeshPtr = std::shared_ptr<const Mesh>;

using DerivedLook = std::shared_ptr<Derived<Look>>;
using DerivedMesh = std::shared_ptr<Derived<MeshPtr>>;

/// The meshes and looks of a scene's nodes. Each lasts as long as something draws it.
class DerivedCache {
public:
    DerivedCache(Expansion& expansion, const PlayedValues* played) : m_sources{expansion, played} {}

    const Node& valuesOf(const Node& node) const { return m_sources.played ? m_sources.played->of(node) : node; }

    DerivedMesh meshOf(Node& geometry);
    DerivedLook lookOf(Node* appearance, bool replacing);
    DerivedLook panoramaOf(Node& background, std::size_t side);

    /// Gives the results that the change has outdated.
    std::vector<std::shared_ptr<Derivation>> noteChange(const Node& node)
    {
        return m_sources.dependents.markStale(node);
    }
    /// Builds the meshes that are new, on all cores.
    void buildMeshes();
    bool readsFrom(const Expansion& expansion) const { return &m_sources.expansion == &expansion; }
    void setPlayed(const PlayedValues* played) { m_sources.played = played; }
    void dropUnused();

private:
    MeshPtr buildShared(const Node& geometry, NodeReader& reader);

    Sources m_sources;
    TextureReader m_textures;
    std::unordered_map<const Node*, DerivedMesh> m_meshes;
    std::vector<DerivedMesh> m_unbuilt; ///< Those that can be built side by side.
    std::map<std::pair<const Node*, std::size_t>, DerivedLook> m_looks;
    std::map<std::string, std::weak_ptr<const Mesh>> m_solids; ///< By their fields, so that equal spheres are one mesh.
};

/// The index among a mesh's texture coordinates that a layer uses (Shape component, 12.2.4.1).
std::size_t coordinateSetFor(const Layer& layer, const Mesh& mesh);

} // namespace patina
