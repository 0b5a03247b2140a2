#pragma once

#include "geometry/mesh.h"
#include "list/look.h"

#include <algorithm>
#include <functional>
#include <map>
#include <unordered_map>
#include <utility>

namespace patina {

using MeshPtr = std::shared_ptr<const Mesh>;

/// Which results were worked out from which nodes.
class Dependents {
public:
    using StaleFlag = std::shared_ptr<bool>;

    void add(const Node& source, const StaleFlag& flag);
    void markStale(const Node& source);
    void dropExpired();

private:
    std::unordered_map<const Node*, std::vector<std::weak_ptr<bool>>> m_flags;
};

/// What results are worked out from.
struct Sources {
    Expansion& expansion;
    const PlayedValues* played; ///< Null for the values of the file.
    Dependents dependents = {};
};

/// Something worked out from nodes, which is worked out again only after one of them has changed.
template <typename T> class Derived {
public:
    Derived(Sources& sources, std::function<T(NodeReader&)> make) : m_sources(sources), m_make(std::move(make)) {}

    T& get()
    {
        if (!m_stale || *m_stale) {
            NodeReader reader(m_sources.expansion, m_sources.played);
            m_value = m_make(reader);
            m_stale = std::make_shared<bool>(false);
            for (const NodePtr& source : reader.takeNodesRead())
                m_sources.dependents.add(*source, m_stale);
        }
        return m_value;
    }

private:
    Sources& m_sources;
    std::function<T(NodeReader&)> m_make;
    T m_value;
    Dependents::StaleFlag m_stale;
};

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

    void noteChange(const Node& node) { m_sources.dependents.markStale(node); }
    void dropUnused();

private:
    MeshPtr buildShared(const Node& geometry, NodeReader& reader);

    Sources m_sources;
    TextureReader m_textures;
    std::unordered_map<const Node*, DerivedMesh> m_meshes;
    std::map<std::pair<const Node*, std::size_t>, DerivedLook> m_looks;
    std::map<std::string, std::weak_ptr<const Mesh>> m_solids; ///< By their fields, so that equal spheres are one mesh.
};

/// The index among a mesh's texture coordinates that a layer uses (Shape component, 12.2.4.1).
std::size_t coordinateSetFor(const Layer& layer, const Mesh& mesh);

} // namespace patina
