#pragma once

#include "core/exchange/shared/imported_appearance.h"
#include "core/exchange/xml3d/xml3d_data.h"

namespace patina {

/// What one of XML3D's shaders, or materials, comes to.
struct Xml3dShading {
    ImportedAppearance appearance;
    bool usesVertexColors = false;
    glm::dvec3 tint{1}; ///< Multiplies the vertex colours.
    bool castsShadow = false;
    bool hasAmbient = false;
    bool isMirror = false; ///< Its mesh must give the direction of reflection, as `mirrorMapping`.
};

inline constexpr std::string_view mirrorMapping = "reflection";

/// Whether a mesh's value of this name takes the place of its shader's.
bool isShaderParameter(const QString& name);

/// With no shader, the default one. URLs are made relative to `folder`.
Xml3dShading xml3dShadingOf(const Xml3dPlace& shader, const Xml3dValues& values, const QString& folder,
                            ImportedTextures& textures, ImportLosses& losses);

} // namespace patina
