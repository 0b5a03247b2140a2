#pragma once

#include "core/schema/field_type.h"

namespace patina {

/// A program under a German or French locale prints 1.5 as 1,5, which X3D takes for two numbers. If this text can only
/// have been meant so, this gives it with points in place of those commas.
std::optional<std::string> withDecimalPoints(std::string_view text, FieldType type);

} // namespace patina
