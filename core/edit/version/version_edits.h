#pragma once

#include "core/document/document.h"

namespace patina {

/// The earliest version that has this field with this value: at its default, a field need not be written.
Version versionNeeded(const Node& node, const Field& field);

/// The earliest version that has the node's type and all its fields.
Version versionNeeded(const Node& node);

/// Sets the file's version. Raising it keeps the appearance; lowering it removes or approximates what the
/// older version lacks. Gives whatever was lost.
Problems changeVersion(Document& document, Version version);

/// Makes an older scene, or a page, look the same by the rules of X3D 4. Gives what it cannot keep. Part of an open
/// step.
Problems adaptToX3d4(Document& document);
/// What will look different in a scene of X3D 4 by the older rules.
Problems listChangesBeforeX3d4(Document& document);

/// The version that the unsaved edits need, or the scene's own if that will do. What was already too new in the file
/// does not count.
Version versionNeededByEdits(const Scene& scene);

/// Replaces what the edits brought in with the nearest that the scene's version has. Gives whatever was lost.
Problems fitEditsToVersion(Document& document);

} // namespace patina
