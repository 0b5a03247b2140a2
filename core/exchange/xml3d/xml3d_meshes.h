#pragma once

#include "core/exchange/xml3d/xml3d_shaders.h"

namespace patina {

/// Makes a Shape. Returns null for a mesh without points, or of an unknown type.
NodePtr xml3dShapeOf(const QString& type, const Xml3dValues& values, const Xml3dShading& shading, ImportLosses& losses);

} // namespace patina
