#pragma once

#include "ui/fields/editors.h"

namespace patina {

/// Makes a list of a Switch's children by name, such as a model's variants, for whichChoice. Returns nothing for any
/// other field.
std::optional<Editor> switchEditorFor(FieldBinding& binding);

} // namespace patina
