#pragma once

#include "ui/panels/material/finishes.h"

namespace patina {

/// The colours that the shapes' meshes have of their own, to edit, split by or remove. It adds nothing if they have
/// none.
void addMeshColors(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes);

/// The kind and size of a projection, if any of the shapes can take one.
void addProjectionRows(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes);

/// Smooth and flat shading, flipping and splitting, if any of the shapes is a mesh.
void addMeshSection(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes);

} // namespace patina
