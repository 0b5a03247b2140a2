#pragma once

#include "core/check/rules.h"
#include "core/evaluate/flat_scene.h"

namespace patina {

/// What a scene shows when it starts, for the rules about its picture. Unlike an EvaluatedScene, it builds a mesh or
/// reads an appearance only when that is asked for.
class ListedScene {
public:
    explicit ListedScene(Document& document);

    const FlatScene& flat() const { return m_flat; }
    /// Those of a type that are in no Inline. The first is the bound one.
    std::vector<const Occurrence*> bindables(Id type) const;
    /// Null if there is none.
    const Occurrence* bound(Id type) const;
    const Node& geometryOf(const DrawItem& item) const;
    /// A box that holds the item's mesh. It is empty where that would take fonts, or a long time.
    const Box& boundsOf(const DrawItem& item);
    /// Whether lights bear on the item's colour.
    bool isLit(const DrawItem& item) const;

private:
    Expansion& m_expansion;
    SceneCache m_cache;
    FlatScene m_flat;
    NodeMap<Box> m_bounds; ///< By the node that has the points.
    int m_meshCount = 0; ///< Of those that were built only to be measured.
};

/// Why the picture is black.
void checkLighting(Findings& findings, ListedScene& scene);
/// Views whose near or far plane cuts a shape in X_ITE.
void checkClipping(Findings& findings, ListedScene& scene);
/// A light of Patina's making that hides shapes in view3dscene.
void checkLightHolder(Findings& findings, ListedScene& scene);

} // namespace patina
