#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// A material of the scene's own shapes, with the first Appearance that holds it.
struct SceneMaterial {
    NodePtr material;
    Path appearance;
    int shapeCount = 0;
};

std::vector<SceneMaterial> materialsInScene(const NodePtr& scene);

/// Gives the shapes, and no others, an Appearance's materials, textures, shaders and alpha mode. Their lines, points,
/// hatching and acoustics stay. Nodes that are already in the scene are shared, and other nodes are added to it.
void applySurface(Document& document, const std::vector<Path>& shapes, const Node& appearance, const QString& title);

/// Gives the shapes a whole Appearance that is not in the scene yet.
void replaceAppearance(Document& document, const std::vector<Path>& shapes, const NodePtr& appearance);

/// Replaces each set of equal materials with one shared material, and returns how many were removed. Materials with
/// routes are left alone.
int mergeIdenticalMaterials(Document& document);

} // namespace patina
