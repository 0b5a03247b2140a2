#pragma once

#include <glm/glm.hpp>

namespace patina {

// The radiances of what lies beyond the air, where 1 is about the white of a picture. Directions are unit vectors, and
// `blur` is the angle of a pixel in radians. The sun and the moon are drawn larger than they are, as people see them.

/// The disc with its glare.
float sunTowards(glm::vec3 direction, glm::vec3 towardsSun, float blur);
/// A full moon with its halo.
float moonTowards(glm::vec3 direction, glm::vec3 towardsMoon, float blur);
/// Random stars, and the band of a galaxy.
glm::vec3 starsTowards(glm::vec3 direction, int seed, float blur);
/// The sun and the stars together, with no air to dim them.
glm::vec3 spaceTowards(glm::vec3 direction, glm::vec3 towardsSun, int seed, float blur);

} // namespace patina
