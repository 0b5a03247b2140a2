#pragma once

#include "core/exchange/shared/imported_appearance.h"
#include "core/exchange/xml3d/xml3d_data.h"

namespace patina {

/// The result of converting an XML3D shader or material.
struct Xml3dShading {
    ImportedAppearance appearance;
    bool usesVertexColors = false;
    glm::dvec3 tint{1}; ///< The tint multiplies the vertex colours.
    bool castsShadow = false;
    bool hasAmbient = false;
    bool isMirror = false; ///< The mesh must supply the direction of reflection, under the name `mirrorMapping`.
};

inline constexpr std::string_view mirrorMapping = "reflection";

/// Whether a mesh's value of this name overrides its shader's value.
bool isShaderParameter(const QString& name);

/// Converts a shader, or the default shader if there is none. URLs are made relative to `folder`.
Xml3dShading xml3dShadingOf(const Xml3dPlace& shader, const Xml3dValues& values, const QString& folder,
                            ImportedTextures& textures, ImportLosses& losses);

} // namespace patina
