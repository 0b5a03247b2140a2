#pragma once

namespace patina {

/// Has memory taken in large pages, where the allocator can. That reads a large scene a third faster, for a tenth more
/// memory.
void preferSpeedToMemory();
/// Has memory taken in small pages again.
void preferMemoryToSpeed();
/// Gives freed memory back to the system, including what other threads have freed. No job may be running.
void returnFreedMemory();

} // namespace patina
