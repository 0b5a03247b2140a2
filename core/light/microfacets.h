#pragma once

#include "core/base/glsl.h"

namespace patina {

namespace glsl {
#include "resources/shaders/shared/microfacets.glsl"
}

// GGX in a frame whose normal is +z. `alphas` holds the roughness along x and along y, and `view` lies above the
// surface.

/// One of the microfacet normals that the viewer sees. Points of the unit square are spread as those normals are (Dupuy
/// and Benyoub, "Sampling Visible GGX Normals with Spherical Caps", 2023). `around` is a point of the unit circle.
inline glm::vec3 visibleNormal(glm::vec3 view, glm::vec2 alphas, float share, glm::vec2 around)
{
    const glm::vec3 stretch(alphas, 1);
    const glm::vec3 stretched = glm::normalize(view * stretch);
    const float height = share * (1 + stretched.z) - stretched.z;
    const float radius = std::sqrt(std::max(1 - height * height, 0.F));
    return glm::normalize((glm::vec3(radius * around, height + 1e-7F) + stretched) * stretch);
}

/// The share of the microfacets that face the viewer and are not hidden by others: Smith's G1.
inline float unmaskedShare(glm::vec3 view, glm::vec2 alphas)
{
    return 2 * view.z / (view.z + glm::length(view * glm::vec3(alphas, 1)));
}

/// The share of a ray that leaves the surface after one visible microfacet has mirrored it.
inline float unshadowedShare(glm::vec3 light, glm::vec3 view, glm::vec2 alphas)
{
    return 4 * light.z * view.z * glsl::anisotropicVisibility(light, view, alphas) / unmaskedShare(view, alphas);
}

} // namespace patina
