#pragma once

#include "core/bake/unwrap/charts.h"

#include <span>

namespace patina {

struct AtlasLayout {
    int side; ///< The atlas is a square of this many texels.
    float density; ///< The texels for each unit of length.
};

/// Places the charts of the meshes in one atlas, all at the greatest density that fits, and turns their points into
/// texels. Each chart starts at the middle of a texel, and no other chart comes within `padding` texels of the texels
/// that filtering reads for it. The side grows if the padding alone would take most of the room. Only a chart
/// that would be longer than the atlas gets a lower density.
AtlasLayout packCharts(std::span<UnwrappedMesh> meshes, int side, int padding);

} // namespace patina
