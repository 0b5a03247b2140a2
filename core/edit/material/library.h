#pragma once

#include "core/document/document.h"

namespace patina {

/// Reads the built-in materials. Each Group is a category, and holds a Shape for each material.
std::shared_ptr<Document> readMaterialLibrary();

/// If the Appearance names a pattern, as some library materials do, generates its colour, normal and roughness maps,
/// `side` pixels square, and embeds them in place of the name. The Appearance must be a copy.
void generateMaps(Node& appearance, int side);

/// Makes a new Appearance share the scene's ImageTextures that hold the same embedded images.
void reuseEmbeddedMaps(Node& appearance, Document& document, Node& scope);

} // namespace patina
