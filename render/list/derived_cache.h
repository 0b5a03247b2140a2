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

/// Something worked out from nodes, which is worked out again only after one of them has changed.
template <typename T> class Derived {
public:
    Derived(Expansion& expansion, std::function<T(NodeReader&)> make) : m_expansion(expansion), m_make(std::move(make))
    {
    }

    T& get()
    {
        if (std::exchange(m_stale, false)) {
            NodeReader reader(m_expansion);
            m_value = m_make(reader);
            m_sources = reader.takeNodesRead();
        }
        return m_value;
    }

    void noteChange(const Node& node)
    {
        m_stale =
            m_stale || std::ranges::any_of(m_sources, [&](const NodePtr& source) { return source.get() == &node; });
    }

private:
    Expansion& m_expansion;
    std::function<T(NodeReader&)> m_make;
    T m_value;
    std::vector<NodePtr> m_sources;
    bool m_stale = true;
};

using DerivedLook = std::shared_ptr<Derived<Look>>;
using DerivedMesh = std::shared_ptr<Derived<MeshPtr>>;

/// The meshes and looks of a scene's nodes. Each lasts as long as something draws it.
class DerivedCache {
public:
    explicit DerivedCache(Expansion& expansion) : m_expansion(expansion) {}

    DerivedMesh meshOf(Node& geometry);
    DerivedLook lookOf(Node* appearance, bool replacing);
    DerivedLook panoramaOf(Node& background, std::size_t side);

    void noteChange(const Node& node);
    void dropUnused();

private:
    MeshPtr buildShared(const Node& geometry, NodeReader& reader);

    Expansion& m_expansion;
    TextureReader m_textures;
    std::unordered_map<const Node*, DerivedMesh> m_meshes;
    std::map<std::pair<const Node*, std::size_t>, DerivedLook> m_looks;
    std::map<std::string, std::weak_ptr<const Mesh>> m_solids; ///< By their fields, so that equal spheres are one mesh.
};

/// The index among a mesh's texture coordinates that a layer uses (Shape component, 12.2.4.1).
std::size_t coordinateSetFor(const Layer& layer, const Mesh& mesh);

} // namespace patina
