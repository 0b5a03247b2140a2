#pragma once

#include "core/bake/texel_sampler.h"

namespace patina {

/// Turns the sums of an atlas into the image that its construction shows: free of noise, leaks, black buried texels and
/// seams. Throws Cancelled.
QImage developAtlas(const Atlas& atlas, const TexelSampler& sampler, const Progress& proceeds);

} // namespace patina
