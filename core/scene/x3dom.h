#pragma once

#include "core/scene/node.h"

namespace patina {

/// The attribute that turns lighting off for a geometry in X3DOM. It is held as an unknown field.
inline constexpr std::string_view litAttribute = "lit";
bool isUnlit(const Node& geometry);

/// The attribute of an Appearance under whose value X3DOM draws no alpha at all. It is 0.1 unless it is given.
inline constexpr std::string_view alphaClipAttribute = "alphaClipThreshold";

/// The attribute of an Appearance by which X3DOM orders transparent shapes, before their depth.
inline constexpr std::string_view sortKeyAttribute = "sortKey";
int sortKeyOf(const Node& appearance);

} // namespace patina
