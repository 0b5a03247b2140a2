#pragma once

#include "core/scene/scene.h"

namespace patina {

/// Works like withPhongMaterials, for a page that is edited in place for X3DOM. A Phong material alone looks like paint
/// there, so an untextured metal also gets a cube map that mirrors a studio in the metal's colour.
Scene withX3domMaterials(const Scene& scene);

} // namespace patina
