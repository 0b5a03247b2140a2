#pragma once

#include "edit/document.h"

namespace patina {

/// The earliest version that has this field with this value: at its default, a field need not be written.
Version versionNeeded(const Node& node, const Field& field);

/// The earliest version that has the node's type and all its fields.
Version versionNeeded(const Node& node);

/// Sets the file's version. Raising it keeps the look; lowering it removes or approximates what the
/// older version lacks. Gives whatever was lost.
Problems changeVersion(Document& document, Version version);

} // namespace patina
