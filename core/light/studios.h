#pragma once

#include "core/light/split_sum.h"

namespace patina {

/// Surroundings that light a model without being seen behind it. The viewer is towards +z.
enum class Studio : std::uint8_t { SoftBoxes, Window, LightTent };

RadianceCube radianceOf(Studio studio, int side);
/// Returns the radiance of a studio's brightest lamp. Images hold nothing above 1, so they are darker by this factor.
float peakOf(Studio studio);

/// The soft boxes, for previews and thumbnails.
const EnvironmentPtr& previewEnvironment();

} // namespace patina
