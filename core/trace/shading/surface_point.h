#pragma once

#include "core/trace/rays/bvh.h"
#include "core/trace/shading/traced_material.h"

namespace patina {

/// A shape as rays meet it.
struct TracedItem {
    const Mesh* mesh;
    const TracedMaterial* material;
    glm::mat4 toWorld;
    glm::mat3 normalToWorld;
    bool isMirrored; ///< Its front faces run clockwise in the world.
    std::uint32_t scope;
    bool castsShadow;
    std::uint32_t occurrence; ///< The shape's place in the FlatScene.
    bool isLampShade = false; ///< A small glowing shape around a light, which would otherwise put the light out.

    std::array<glm::vec3, 3> cornersOf(std::uint32_t triangle) const;
    bool isMetFromBehind(const RayHit& hit, const Ray& ray) const;
};

/// Where a ray has met a shape, with the material's textures applied.
struct SurfacePoint {
    /// `eye` points back along the ray. Generated texture coordinates follow the camera, whose matrix is `toEye`.
    SurfacePoint(const TracedItem& hitItem, const RayHit& hit, glm::vec3 towardsEye, const glm::mat4& toEye);

    /// A ray that starts just off the surface, on the eye's side or on the other. A direction that would enter the
    /// surface, as a smoothed or mapped normal allows, is bent to graze it. So a convex shape never shadows itself.
    Ray rayTowards(glm::vec3 direction, bool isThrough) const;

    const TracedItem& item;
    const TracedMaterial& material;
    glm::vec3 eye;
    glm::vec3 position;
    glm::vec3 faceNormal; ///< It points to the eye's side.
    float margin; ///< Rounding may have put the position this far off the surface.
    bool isBack;
    glsl::Surface surface;
};

/// The share of rays that the surface stops at a hit, from its alpha. This is quicker than a whole SurfacePoint.
float coverageAt(const TracedItem& item, const RayHit& hit, bool isBack, glm::vec3 eye, const glm::mat4& toEye);

/// Whether a hatch of the material covers a nominal pixel, counted from the bottom left.
bool isHatchedAt(const TracedMaterial& material, glm::vec2 pixel);

} // namespace patina
