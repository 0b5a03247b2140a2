#pragma once

#include <QByteArray>

#include <glm/vec3.hpp>

#include <functional>

namespace patina {

/// Writes a cube map as a DDS file of 32-bit BGRA, with all its mipmaps. `colorAt` gives channels from 0 to 1 for a
/// unit direction and a level.
QByteArray ddsCubeOf(int side, const std::function<glm::vec3(glm::vec3 direction, int level)>& colorAt);

} // namespace patina
