#pragma once

#include "core/scene/node.h"

namespace patina {

/// Whether an EXTERNPROTO stands for Cortona's AdvancedAppearance, by its URN or its name. Patina draws that node
/// itself.
bool declaresAdvancedAppearance(const Node& declaration);
bool isAdvancedAppearance(const Node& node);

/// A ClassicVRML file with the declaration and one instance.
extern const char* const advancedAppearanceFile;

} // namespace patina
