#pragma once

#include "core/edit/material/shapes.h"
#include "core/geometry/face_groups.h"

namespace patina {

// A Color node overrides a material's main colour. These edits remove it, or turn its colours into materials. Each is
// one undo step, and throws EditError. The pieces of a split mesh share its points.

/// Returns the Color or ColorRGBA of a shape's geometry, or null if that is missing or empty.
Node* meshColorsOf(const Node& shape);

/// Removes the shapes' mesh colours. Other shapes with the same geometry keep their colours.
void removeMeshColors(Document& document, const std::vector<Path>& shapes);

/// Splits a mesh into a Shape for each colour, with a material of that colour. Returns the Shapes.
std::vector<Path> splitByColor(Document& document, const Path& shape);
/// Splits a mesh into a Shape for each connected piece. Returns the Shapes.
std::vector<Path> splitIntoParts(Document& document, const Path& shape);

/// Moves the faces of one colour into a Shape with no Color node, so that a material shows on them, and returns that
/// Shape. It is the original shape if that has no other faces, or if its colours blend.
Path separateColor(Document& document, const Path& shape, glm::vec4 color);

/// Moves these faces into their own Shape, and returns it. It is the original shape if that has no other faces.
Path separateFaces(Document& document, const Path& shape, const Faces& faces);

} // namespace patina
