#pragma once

#include "ui/fields/editors.h"

namespace patina {

/// For a Switch's choice, its children by name, such as a model's variants. Nothing for another field.
std::optional<Editor> switchEditorFor(FieldBinding& binding);

} // namespace patina
