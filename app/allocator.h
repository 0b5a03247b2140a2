#pragma once

namespace patina {

/// Makes the allocator use large pages, if it can. A large scene is then read a third faster, for a tenth more memory.
void preferSpeedToMemory();
/// Makes the allocator use small pages again.
void preferMemoryToSpeed();
/// Gives freed memory back to the system, including what other threads have freed. No job may be running.
void returnFreedMemory();

} // namespace patina
