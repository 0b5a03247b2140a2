#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// Returns a new material of another kind, with the same textures and as close a look as possible. Without `expansion`
/// no image is read, so a glossiness map is not converted to a roughness map.
NodePtr convertedMaterial(const Node& material, Id kind, Expansion* expansion = nullptr);
/// Returns the names of the material's layers and maps that another kind cannot hold.
QStringList lostInKind(const Node& material, Id kind);

/// Converts the shapes' front and back materials, wherever those are used. Routes are kept where possible. Returns the
/// names of the parts that are lost.
QStringList changeMaterialKind(Document& document, const std::vector<Path>& shapes, Id kind);

/// Makes every SpecularGlossinessMaterial of the scene's shapes a PhysicalMaterial that looks the same.
void replaceGlossyMaterials(Document& document);

} // namespace patina
