#pragma once

namespace patina {

// Each does nothing with the C library's allocator.

/// That reads a large scene a third faster, for a tenth more memory.
void useLargePages();
void stopUsingLargePages();
/// Has memory that is freed from now on go back to the system without delay.
void returnMemoryAtOnce();
/// Also that which threads that have ended took, and which would otherwise stay theirs.
void returnFreedMemory();

} // namespace patina
