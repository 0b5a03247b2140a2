#pragma once

#include "core/exchange/mesh/ply_file.h"

namespace patina {

/// The properties for red, green, blue and alpha. Only alpha may be null.
using PlyChannels = std::array<const PlyProperty*, 4>;

/// Reads colours. Integer channels span the range of their type, and other channels run from 0 to 1.
std::vector<glm::vec4> plyColors(const PlyChannels& channels, std::size_t count);
/// Reads the colours of Gaussian splats from `f_dc_0` to `f_dc_2` and `opacity`. View-dependent terms are ignored.
std::vector<glm::vec4> splatColors(const PlyChannels& channels, std::size_t count);

} // namespace patina
