#pragma once

#include "core/scene/node.h"

namespace patina {

/// The attribute by which X3DOM's geometry takes no light. It is held as an unknown field.
inline constexpr std::string_view litAttribute = "lit";
bool isUnlit(const Node& geometry);

} // namespace patina
