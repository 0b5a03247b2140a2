#pragma once

#include "core/scene/node.h"

#include <glm/glm.hpp>

namespace patina {

/// An axis and an angle. With no axis there is no turn.
glm::mat4 rotationMatrix(glm::vec4 rotation);

/// Whether the node has Transform's five fields, as CADPart and the H-Anim nodes do too.
bool isTransforming(const Node& node);

/// Whether it has those, or is X3DOM's MatrixTransform.
bool hasLocalMatrix(const Node& node);
/// T C R SR S -SR -C (19775-1, 10.4.4), or a MatrixTransform's own.
glm::dmat4 localMatrix(const Node& transform);
/// A vector field in double precision; zero if the node lacks it.
glm::dvec3 exactVector(const Node& node, Id field);

/// What a TextureTransform, or one of its 3D forms, does to texture coordinates (19775-1, 18.4.10).
glm::mat4 textureMatrix(const Node& transform);

/// How a Billboard turns, given where the viewer and the viewer's up are in its own coordinates (19775-1, 23.4.1).
glm::mat4 billboardMatrix(glm::vec3 axis, glm::vec3 viewer, glm::vec3 viewerUp);

/// What a matrix does to normals, up to their length.
glm::mat3 normalMatrix(const glm::mat4& matrix);

/// The turn that a matrix makes, without its scale, shear or shift.
glm::mat3 rotationOf(const glm::mat4& matrix);

} // namespace patina
