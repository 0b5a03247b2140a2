#pragma once

#include "core/document/document.h"

namespace patina {

/// Has every edit of a baked node show at once. The baked copy follows the edit where it can, as it can a change of the
/// material under baked occlusion. Otherwise the original is shown again, until the scene is baked again.
void keepBakeInStep(Document& document);

} // namespace patina
