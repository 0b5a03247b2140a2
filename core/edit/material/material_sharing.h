#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// The materials that the scene's own shapes have, each with the first Appearance that holds it.
struct SceneMaterial {
    NodePtr material;
    Path appearance;
    int shapeCount = 0;
};

std::vector<SceneMaterial> materialsInScene(const NodePtr& scene);

/// Gives the shapes, and no others, the surface of an Appearance: its materials, textures, shaders and alpha mode.
/// Their lines, points, hatching and acoustics stay. What is of the scene is shared; anything else joins it.
void applySurface(Document& document, const std::vector<Path>& shapes, const Node& appearance, const QString& title);

/// Gives the shapes a whole Appearance that is not yet of the scene.
void replaceAppearance(Document& document, const std::vector<Path>& shapes, const NodePtr& appearance);

/// Makes one shared material of each set of equal ones, and gives how many are gone. Those with routes are left.
int mergeIdenticalMaterials(Document& document);

} // namespace patina
