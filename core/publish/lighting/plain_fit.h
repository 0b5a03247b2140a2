#pragma once

#include "core/publish/lighting/viewport_light.h"

namespace patina {

/// What a physical material must change so that, without its finishes, it has the same mean colour on one shape.
struct PlainFit {
    glm::vec3 factor{1}; ///< For the base colour.
    glm::vec3 added{0}; ///< Light that no base colour would give.
    float opacity = 1; ///< It is less than 1 for glass.
    float roughnessFactor = 1;
    float emissiveFactor = 1;
};

/// The light must have no tone map.
PlainFit plainFitOf(const ViewportLight& light, const TracedItem& item, const ResolvedAppearance& appearance);
/// Removes the material's finishes, and changes it and its Appearance by the fit.
void applyFit(const PlainFit& fit, Node& appearance, Node& material);

} // namespace patina
