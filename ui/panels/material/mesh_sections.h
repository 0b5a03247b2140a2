#pragma once

#include "ui/panels/material/finishes.h"

namespace patina {

/// Adds a section that edits, splits by or removes the meshes' own colours. Adds nothing if the meshes have no colours.
void addMeshColors(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes);

/// Adds rows for the kind and size of a texture projection, if any of the shapes can take one.
void addProjectionRows(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes);

/// Adds a section for smooth and flat shading, flipping and splitting, if any of the shapes is a mesh.
void addMeshSection(QVBoxLayout& layout, Workspace& workspace, const CurrentShapes& shapes);

} // namespace patina
