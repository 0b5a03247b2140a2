#pragma once

#include "core/schema/field_type.h"

namespace patina {

/// Replaces decimal commas with points, if the text can only have been meant that way. A program under a German or
/// French locale prints 1.5 as 1,5, which X3D reads as two numbers.
std::optional<std::string> withDecimalPoints(std::string_view text, FieldType type);

} // namespace patina
