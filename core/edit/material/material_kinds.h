#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// A new material that looks as much like another as its kind can, with its textures. Without `expansion` no image is
/// read, and so a map of glossiness is not turned into one of roughness.
NodePtr convertedMaterial(const Node& material, Id kind, Expansion* expansion = nullptr);
/// The names of the material's layers and maps that another kind has no place for.
QStringList lostInKind(const Node& material, Id kind);

/// Converts the shapes' materials, front and back, wherever those are used. Their routes follow where they can. Gives
/// the names of what is lost.
QStringList changeMaterialKind(Document& document, const std::vector<Path>& shapes, Id kind);

/// Makes every SpecularGlossinessMaterial of the scene's shapes a PhysicalMaterial that looks the same.
void replaceGlossyMaterials(Document& document);

} // namespace patina
