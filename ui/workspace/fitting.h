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

/// Has `paint` give some shapes a material, and changes their meshes so that it shows, all as one step; and says what
/// it changed. A part is one of the first shape. Throws EditError.
void paintSoThatItShows(Workspace& workspace, const QString& title, std::vector<Path> shapes, const MeshPart& part,
                        const std::function<void(const std::vector<Path>&)>& paint);

/// Calls `paint` with the shapes at or under some nodes. If there are none, it says what stands in the way, and offers
/// the way round.
void withShapesOf(Workspace& workspace, const std::vector<Path>& roots,
                  const std::function<void(const std::vector<Path>&)>& paint);

} // namespace patina
