#pragma once

#include <cstddef>

/// The limits beyond which Patina refuses a file, so that no file can hang it or use up the memory. docs/files.md
/// states them.
namespace patina::limits {

inline constexpr std::size_t fileBytes = std::size_t{1} << 30; ///< This also applies after unpacking.
inline constexpr std::size_t depth = 500;
inline constexpr std::size_t instances = 2'000'000; ///< Nodes, counting each USE, prototype and Inline in full.
inline constexpr std::size_t prototypeNodes = 1'000'000; ///< Nodes made from prototype bodies.
inline constexpr std::size_t historyBytes = std::size_t{512} << 20; ///< For the undo steps of one scene.
inline constexpr std::size_t bakedTriangles = 5'000'000; ///< Each use of a shape counts.
inline constexpr int imageSide = 16384;
inline constexpr int hdrImageSide = 8192; ///< An image of 8192 by 4096 takes up to 1 GiB to read.
inline constexpr std::size_t downloadBytes = std::size_t{256} << 20;
inline constexpr int downloadSeconds = 60;
inline constexpr int importSeconds = 120; ///< The time without progress, plus a second for each MiB of the file.
inline constexpr std::size_t modelListItems = 200'000'000; ///< Numbers in one list of a model.

} // namespace patina::limits
