#pragma once

#include "core/document/document.h"

namespace patina {

/// Returns the earliest version that can hold this field's value. A field at its default need not be written.
Version versionNeeded(const Node& node, const Field& field);

/// Returns the earliest version that has the node's type and all its fields.
Version versionNeeded(const Node& node);

/// Sets the file's version, and returns what was lost. Raising the version keeps the scene's look. Lowering it removes
/// or approximates what the older version lacks.
Problems changeVersion(Document& document, Version version);

/// Makes an older scene, or a page, look the same under the rules of X3D 4. Returns the effects that cannot be kept.
/// Needs an open undo step.
Problems adaptToX3d4(Document& document);
/// Lists what will look different if an X3D 4 scene is drawn by the older rules.
Problems listChangesBeforeX3d4(Document& document);

/// Returns the version that the unsaved edits need, or the scene's own version if that is enough. Anything that was
/// already too new in the file does not count.
Version versionNeededByEdits(const Scene& scene);

/// Replaces what the edits added with the closest equivalent in the scene's version. Returns what was lost.
Problems fitEditsToVersion(Document& document);

} // namespace patina
