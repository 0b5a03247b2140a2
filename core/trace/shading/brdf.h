#pragma once

#include "core/light/microfacets.h"
#include "core/material/surface.h"

#include <span>

// The viewport's shading code, compiled as C++. The path tracer has no lighting equation of its own.

namespace patina::glsl {

struct LayerHooks;

inline constexpr float DIELECTRIC_REFLECTANCE = 0.04F; // NOLINT(readability-identifier-naming): the name in GLSL.

/// A material's parameters at one point. GLSL makes this type from the material table; see surface.glsl. A member
/// that stands for a field has the field's name, and a row in brdf.cpp.
struct Surface {
    vec4 color{1};
    vec3 specularColor{0};
    float shininess = 0;
    vec3 ambientIntensity{0};
    vec3 emissiveColor{0};
    float normalScale = 1;
    float occlusionStrength = 1;
    float metallic = 0;
    float roughness = 0;

    float occlusion = 1;
    vec3 normal{0, 0, 1};
    vec3 reflectance{DIELECTRIC_REFLECTANCE};
    float reflectionWeight = 1;
    std::span<const LayerHooks* const> layers; ///< From the inside out.

    float glossiness = 0;
    float clearcoat = 0;
    float clearcoatRoughness = 0;
    vec3 clearcoatNormalTexture{0, 0, 1};
    vec3 sheenColor{0};
    float sheenRoughness = 0;
    float transmission = 0;
    float thickness = 0;
    vec3 attenuationColor{1};
    float attenuationDistance = 1;
    float dispersion = 0;
    float diffuseTransmission = 0;
    vec3 diffuseTransmissionColor{1};
    float iridescence = 0;
    float iridescenceThicknessMaximum = 0;
    float iridescenceThicknessMinimum = 0;
    float iridescenceIndexOfRefraction = 1;
    vec4 iridescenceThicknessTexture{1};
    float anisotropyStrength = 0;
    float anisotropyRotation = 0;
    vec4 anisotropyTexture{1, 0.5, 1, 1};
    float specular = 1;
    float specularStrength = 1;
    float indexOfRefraction = 1.5;
    float emissiveStrength = 1;

    vec3 transmittance{1};
    float indexSpread = 0;
    vec3 meshNormal{0, 0, 1};
    vec4 meshTangent{0};
    vec3 stretchAxis{0};
    vec3 grooveAxis{0};
    vec3 filmOnDielectric{0};
    vec3 filmOnMetal{0};
};

/// Reads the tables of split_sum.h as image_light.glsl does.
vec2 tableEntry(int table, float normalDotView, float roughness);

// A hook has the same parameters in every layer, whether it needs them or not.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"
// clang-format off
#include "resources/shaders/shared/light_falloff.glsl"
#include "resources/shaders/shared/physical.glsl"
#include "resources/shaders/layers/anisotropy.glsl"
#include "resources/shaders/layers/clearcoat.glsl"
#include "resources/shaders/layers/diffuse_transmission.glsl"
#include "resources/shaders/layers/dispersion.glsl"
#include "resources/shaders/layers/emissive_strength.glsl"
#include "resources/shaders/layers/ior.glsl"
#include "resources/shaders/layers/iridescence.glsl"
#include "resources/shaders/layers/sheen.glsl"
#include "resources/shaders/layers/specular.glsl"
#include "resources/shaders/layers/specular_glossiness.glsl"
#include "resources/shaders/layers/transmission.glsl"
#include "resources/shaders/layers/volume.glsl"
// clang-format on
#pragma GCC diagnostic pop

/// The functions of one file of layers/. Those that the file lacks are null.
struct LayerHooks {
    std::string_view file;
    void (*prepare)(Surface&, vec3) = nullptr;
    void (*light)(Response&, const Surface&, const Ray&, vec3) = nullptr;
    void (*share)(Lobes&, const Surface&, vec3) = nullptr;
};

template <typename Hook, typename... Arguments>
void callLayers(const Surface& surface, Hook LayerHooks::* hook, Arguments&... arguments)
{
    for (const LayerHooks* layer : surface.layers) {
        if (layer->*hook)
            (layer->*hook)(arguments...);
    }
}

#define LAYERED 1
#define LIGHT_LAYERS(response, surface, ray, eye) callLayers(surface, &LayerHooks::light, response, surface, ray, eye);
#define SHARE_LAYERS(lobes, surface, eye) callLayers(surface, &LayerHooks::share, lobes, surface, eye);
#include "resources/shaders/shared/physical_sum.glsl"
#undef LAYERED
#undef LIGHT_LAYERS
#undef SHARE_LAYERS

namespace phong {
#include "resources/shaders/shared/phong.glsl"
}

} // namespace patina::glsl

namespace patina {

/// Where a parameter, or the texel of a slot, is kept in a glsl::Surface.
struct SurfaceMember {
    std::size_t offset; ///< In bytes.
    int width;

    float* in(glsl::Surface& surface) const
    {
        return reinterpret_cast<float*>(reinterpret_cast<std::byte*>(&surface) + offset);
    }
};

/// Throws std::logic_error if brdf.cpp lacks a row for a field of the material table.
SurfaceMember surfaceMemberOf(Id field);
/// Throws std::logic_error if brdf.cpp lacks a row for the part's file.
const glsl::LayerHooks& layerHooksOf(const MaterialPart& part);

glsl::Surface unpacked(const Surface& surface);

} // namespace patina
