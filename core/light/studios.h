#pragma once

#include "core/light/split_sum.h"

namespace patina {

/// Surroundings that light a model without being seen behind it. The viewer is towards +z, and a little above.
enum class Studio : std::uint8_t { SoftBoxes, Window, LightTent, Product, Jewellery, Outdoors };

RadianceCube radianceOf(Studio studio);
/// Returns the radiance of a studio's brightest lamp. Images hold nothing above 1, so they are darker by this factor.
float peakOf(Studio studio);
/// Returns the direction towards the studio's key lamp, which decides where shadows fall.
glm::vec3 keyLampOf(Studio studio);

/// The soft boxes, for previews and thumbnails. They are in the frame of a camera that looks down a little, as the
/// viewport does at first, so that a material looks the same in both.
const EnvironmentPtr& previewEnvironment();

} // namespace patina
