#pragma once

#include "core/publish/draft/draft.h"

namespace patina {

/// How large each mesh and each image of a draft appears from the viewpoints.
struct Demand {
    struct OfImage {
        /// The share of the image's own width that each pixel of the picture's height needs.
        double scalePerPixel = 0;
        bool holdsData = false; ///< Its channels are directions or separate values, and not a colour.
        bool isDecoded = false; ///< A material reads its colours as linear light, in which they must be averaged.
        bool isPixelArt = false;
    };

    explicit Demand(Draft& draft);

    /// For each geometry of triangles that may be simplified, the least length in its own coordinates that fills the
    /// height of the picture.
    std::map<NodePtr, float> spans;
    std::size_t triangles = 0; ///< Those of the geometries in `spans`.
    std::map<ImagePtr, OfImage> images;
};

} // namespace patina
