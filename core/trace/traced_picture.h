#pragma once

#include <QImage>

#include <vector>

namespace patina {

struct TracedPicture {
    QImage pixels; ///< In Format_RGBA8888_Premultiplied.
    /// Row by row from the top, how far ahead of the camera the opaque surface lies, in the camera's own units. It is
    /// infinite where there is none.
    std::vector<float> depths;
};

} // namespace patina
