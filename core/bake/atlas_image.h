#pragma once

#include "core/bake/texel_sampler.h"

namespace patina {

/// Makes an RGBA image of premultiplied colours, one for each place of the atlas, and fills the gaps between the
/// charts.
QImage paddedImageOf(const Atlas& atlas, std::vector<glm::vec4> colors);

/// Turns the sums of an atlas into the image that its construction shows: free of noise, leaks, black buried texels and
/// seams. Throws Cancelled.
QImage developAtlas(const Atlas& atlas, const TexelSampler& sampler, const Progress& proceeds);

} // namespace patina
