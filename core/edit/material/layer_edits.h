#pragma once

#include "core/edit/material/shapes.h"
#include "core/evaluate/body_size.h"

namespace patina {

/// Adds a layer, and the layers that it depends on, to each material of the shapes, with values that are visible on a
/// body of that size. A material of another kind becomes physical, and the names of the parts that it loses are
/// returned. Throws EditError.
QStringList addMaterialLayer(Document& document, const std::vector<Path>& shapes, const MaterialLayer& layer,
                             BodySize size);

/// Removes a layer, and the layers that depend on it.
void removeMaterialLayer(Document& document, const std::vector<Path>& shapes, const MaterialLayer& layer);

/// Makes a VolumeMaterialExtension as thick as a body, and keeps its tint. The node must not be in a document.
void fitVolume(Node& volume, BodySize size);

} // namespace patina
