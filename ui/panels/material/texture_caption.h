#pragma once

#include "ui/fields/node_slot.h"

namespace patina {

/// If a picture can be put in the slot, has it take dropped images and offer a file, and shows under it the picture,
/// its size, and which of its channels the slot reads.
void addImageTools(NodeSlot& slot);

} // namespace patina
