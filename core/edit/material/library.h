#pragma once

#include "core/document/document.h"

namespace patina {

/// The built-in materials. Each Group is a category, and holds a Shape for each.
std::shared_ptr<Document> readMaterialLibrary();

/// If the Appearance names a pattern, as some of the library do, this makes its colour, normal and roughness maps, with
/// `side` pixels a side, and embeds them in place of the name. The Appearance must be a copy.
void generateMaps(Node& appearance, int side);

/// Has a new Appearance use the scene's own ImageTextures, where those hold the same embedded images.
void reuseEmbeddedMaps(Node& appearance, Document& document, Node& scope);

} // namespace patina
