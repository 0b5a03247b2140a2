#pragma once

#include <glm/glm.hpp>

namespace patina {

/// A matrix that flattens its shapes has no rotation to take apart, and gives a viewer no normals. This leaves them a
/// millionth of their thickness. Any other matrix, and one that shrinks all to a point, stays as it is.
glm::dmat4 thickened(const glm::dmat4& matrix);

} // namespace patina
