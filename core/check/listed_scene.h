#pragma once

#include "core/check/rules.h"
#include "core/evaluate/flat_scene.h"

namespace patina {

/// The items that a scene shows when it starts, for the rules that check its picture. Unlike an EvaluatedScene, it
/// builds a mesh or reads an appearance only on demand.
class ListedScene {
public:
    explicit ListedScene(Document& document);

    const FlatScene& flat() const { return m_flat; }
    /// Returns the bindable nodes of a type that are outside Inlines. The first is the bound node.
    std::vector<const Occurrence*> bindables(Id type) const;
    /// Returns the bound node of a type, or null if there is none.
    const Occurrence* bound(Id type) const;
    const Node& geometryOf(const DrawItem& item) const;
    /// Returns a box around the item's mesh. The box is empty if measuring would need fonts or take a long time.
    const Box& boundsOf(const DrawItem& item);
    /// Whether lights affect the item's colour.
    bool isLit(const DrawItem& item) const;

private:
    Expansion& m_expansion;
    SceneCache m_cache;
    FlatScene m_flat;
    NodeMap<Box> m_bounds; ///< The key is the node that holds the points.
    int m_meshCount = 0; ///< The number of meshes that were built only to be measured.
};

/// Reports why the picture is black, if it is.
void checkLighting(Findings& findings, ListedScene& scene);
/// Reports views whose near or far plane cuts a shape in X_ITE.
void checkClipping(Findings& findings, ListedScene& scene);
/// Reports a light that Patina made, if it hides shapes in view3dscene.
void checkLightHolder(Findings& findings, ListedScene& scene);

} // namespace patina
