#pragma once

#include "core/geometry/face_groups.h"
#include "core/scene/path.h"

#include <functional>
#include <variant>

namespace patina {

class Workspace;

/// Which faces of a shape are to get a material: all, those of one of the mesh's colours, or those that are listed.
using MeshPart = std::variant<std::monostate, glm::vec4, Faces>;

/// The faces that the user has picked on the shape, if any; else `otherwise`.
MeshPart partToPaint(Workspace& workspace, const std::vector<Path>& shapes, MeshPart otherwise = {});

/// Calls `paint` to give the shapes a material, and changes their meshes so that the material shows. All of that is one
/// undo step, and a notice lists the changes. `part` refers to the first shape. Throws EditError.
void paintAndFitMeshes(Workspace& workspace, const QString& title, std::vector<Path> shapes, const MeshPart& part,
                       const std::function<void(const std::vector<Path>&)>& paint);

/// Calls `paint` with the shapes at or under some nodes. If there are none, a notice says why and offers a remedy.
void withShapesOf(Workspace& workspace, const std::vector<Path>& roots,
                  const std::function<void(const std::vector<Path>&)>& paint);

} // namespace patina
