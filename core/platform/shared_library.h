#pragma once

namespace patina {

using LibraryFunction = void (*)();

/// Loads one major version of a shared library, such as "avutil" 57, and finds a function in it. Null if either is
/// missing. The library stays loaded.
LibraryFunction findLibraryFunction(const char* library, int version, const char* function);

} // namespace patina
