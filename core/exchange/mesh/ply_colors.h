#pragma once

#include "core/exchange/mesh/ply_file.h"

namespace patina {

/// Red, green, blue and alpha; only alpha may be null.
using PlyChannels = std::array<const PlyProperty*, 4>;

/// Whole numbers run over the range of their type, and others from 0 to 1.
std::vector<glm::vec4> plyColors(const PlyChannels& channels, std::size_t count);
/// The colours of Gaussian splats, from `f_dc_0` to `f_dc_2` and `opacity`, without what depends on the view.
std::vector<glm::vec4> splatColors(const PlyChannels& channels, std::size_t count);

} // namespace patina
