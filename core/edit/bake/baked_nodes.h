#pragma once

#include "core/bake/bake.h"
#include "core/scene/scene.h"

namespace patina {

/// Makes the nodes that show a bake. They share what they can with the originals, and with each other.
class BakedNodes {
public:
    BakedNodes(const Scene& scene, const Bake& bake);

    /// The baked copy of a Shape. `place` is the field that will hold it.
    NodePtr copyOf(const NodePtr& shape, const BakedShape& baked, const Field& place);
    /// The ground shadow, or null.
    const NodePtr& ground() const { return m_ground; }

private:
    NodePtr appearanceFor(const Node& shape, const BakedShape& baked);
    NodePtr shadowShape(NodePtr appearance, NodePtr geometry) const;

    Version m_version;
    std::array<NodePtr, constructionCount> m_atlases; ///< For each construction, an Appearance with only its atlas.
    /// By the original Appearance, the construction, and whether the geometry has several sets of coordinates.
    std::map<std::tuple<const Node*, Construction, bool>, NodePtr> m_appearances;
    NodePtr m_ground;
};

/// A copy of a node that shares its children, and has nothing by which the two could be confused.
NodePtr bakedCopyOf(const Node& node);

/// Whether a baked geometry has texture coordinates besides those of the atlas.
bool hasOwnCoordinates(const Node& geometry);
/// A copy of an Appearance whose material has the atlas as its occlusion map.
NodePtr appearanceWithOcclusion(const Node& appearance, NodePtr atlas, bool hasOwnCoordinates);

} // namespace patina
