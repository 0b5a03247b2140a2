#pragma once

namespace patina {

/// Has memory taken in large pages, where the allocator can. That reads a large scene a third faster, for a tenth more
/// memory.
void preferSpeedToMemory();
/// Has memory taken in small pages again.
void preferMemoryToSpeed();
/// Gives back also what has been freed of the memory that other threads took, which would otherwise stay theirs.
void returnFreedMemory();

} // namespace patina
