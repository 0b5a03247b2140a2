#pragma once

#include "ui/fields/node_slot.h"

namespace patina {

/// Extends a slot that can hold an image texture. The slot then accepts dropped images and offers a file dialog, and a
/// caption under it shows the image, its size, and the channels that are read.
void addImageTools(NodeSlot& slot);

} // namespace patina
