#pragma once

#include "core/scene/node.h"

namespace patina {

/// The attribute that turns lighting off for a geometry in X3DOM. It is held as an unknown field.
inline constexpr std::string_view litAttribute = "lit";
bool isUnlit(const Node& geometry);

} // namespace patina
