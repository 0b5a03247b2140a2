#pragma once

#include "core/publish/lighting/viewport_light.h"

namespace patina {

/// The values with which a physical material that has lost its glass and its other finishes looks most as it did, on
/// one shape.
struct PlainFit {
    glm::vec3 baseColor;
    glm::vec3 emissiveColor;
    float metallic;
    float roughness;
    float opacity;
};

/// The appearance must be glass, and the light must have no tone map.
PlainFit plainFitOf(const ViewportLight& light, const TracedItem& item, const ResolvedAppearance& appearance);
/// Removes the material's finishes, and changes it and its Appearance by the fit.
void applyFit(const PlainFit& fit, Node& appearance, Node& material);

} // namespace patina
