#pragma once

#include "ui/fields/field_overrides.h"

namespace patina {

/// Adds the appearance panel, and the controls for materials, textures and shaders, to the inspector.
void addMaterialOverrides(FieldOverrides& overrides);

/// Makes the control for a hatch style or line type, with a picture of each choice.
Editor makePatternEditor(FieldBinding& binding);
Editor makeMappingEditor(FieldBinding& binding);
/// Makes the controls for a texture's wrapping and filtering, and for embedding or extracting its image.
QWidget* makeTextureTools(Workspace& workspace, const EditTargets& textures, int depth);
QWidget* makeAcousticPresets(Workspace& workspace, const EditTargets& properties, int depth);

} // namespace patina
