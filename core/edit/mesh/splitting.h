#pragma once

#include "core/edit/material/shapes.h"
#include "core/geometry/face_groups.h"

namespace patina {

// A Color node overrides a material's main colour. These edits take it off, or turn its colours into materials. Each is
// one step, and throws EditError. The pieces of a mesh share its points.

/// The Color or ColorRGBA of a shape's geometry; null if it has none with any colours.
Node* meshColorsOf(const Node& shape);

/// Other shapes with the same geometry keep theirs.
void removeMeshColors(Document& document, const std::vector<Path>& shapes);

/// A Shape for each colour, with a material of that colour. Gives them all.
std::vector<Path> splitByColor(Document& document, const Path& shape);
/// A Shape for each piece that touches no other. Gives them all.
std::vector<Path> splitIntoParts(Document& document, const Path& shape);

/// Gives a Shape with the faces of one colour and with no Color node, so that a material shows on it. That is the shape
/// itself if it has no other faces, or if its colours blend.
Path separateColor(Document& document, const Path& shape, glm::vec4 color);

/// Gives a Shape with just these faces. That is the shape itself if it has no others.
Path separateFaces(Document& document, const Path& shape, const Faces& faces);

} // namespace patina
