#pragma once

#include "core/edit/material/shapes.h"
#include "core/evaluate/body_size.h"

namespace patina {

/// Gives each material of the shapes a layer, and those that it needs, with values that show on a body of that size.
/// A material of another kind becomes physical. Gives the names of whatever that loses. Throws EditError.
QStringList addMaterialLayer(Document& document, const std::vector<Path>& shapes, const MaterialLayer& layer,
                             BodySize size);

/// Also removes the layers that do nothing without it.
void removeMaterialLayer(Document& document, const std::vector<Path>& shapes, const MaterialLayer& layer);

/// Makes a VolumeMaterialExtension that is in no document as thick as a body, and keeps its tint.
void fitVolume(Node& volume, BodySize size);

} // namespace patina
