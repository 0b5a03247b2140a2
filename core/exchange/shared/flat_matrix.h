#pragma once

#include <glm/glm.hpp>

namespace patina {

/// Changes a matrix that flattens shapes so that they keep a millionth of their thickness. A flat matrix cannot be
/// decomposed into a rotation, and gives a viewer no normals. Any other matrix, including one that shrinks everything
/// to a point, is returned unchanged.
glm::dmat4 thickened(const glm::dmat4& matrix);

} // namespace patina
