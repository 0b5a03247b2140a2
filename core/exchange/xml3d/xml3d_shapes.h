#pragma once

#include "core/exchange/xml3d/xml3d_data.h"

namespace patina {

/// What one of XML3D's shaders, or materials, comes to.
struct Xml3dShading {
    NodePtr appearance;
    bool usesVertexColors = false;
    Value::Reals tint{1, 1, 1}; ///< Multiplies the vertex colours.
    bool castsShadow = false;
};

/// With no shader, the default one. URLs are made relative to `folder`.
Xml3dShading xml3dShadingOf(const Xml3dPlace& shader, const Xml3dValues& values, const QString& folder,
                            ImportLosses& losses);

/// Null for a mesh without points, or of a type that is not known.
NodePtr xml3dShapeOf(const QString& type, const Xml3dValues& values, const Xml3dShading& shading, ImportLosses& losses);

} // namespace patina
