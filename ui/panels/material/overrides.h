#pragma once

#include "ui/fields/field_overrides.h"

namespace patina {

/// Adds the appearance panel, and the controls for materials, textures and shaders, to the inspector.
void addMaterialOverrides(FieldOverrides& overrides);

/// A number, with a picture of each hatch style or line type to choose from.
Editor makePatternEditor(FieldBinding& binding);
Editor makeMappingEditor(FieldBinding& binding);
/// Wrapping, filtering, and embedding or extracting.
QWidget* makeTextureTools(Workspace& workspace, const EditTargets& textures, int depth);
QWidget* makeAcousticPresets(Workspace& workspace, const EditTargets& properties, int depth);

} // namespace patina
