#pragma once

#include "core/exchange/xml3d/xml3d_shaders.h"

namespace patina {

/// Null for a mesh without points, or of a type that is not known.
NodePtr xml3dShapeOf(const QString& type, const Xml3dValues& values, const Xml3dShading& shading, ImportLosses& losses);

} // namespace patina
