#pragma once

#include "core/assets/image.h"

#include <map>

namespace patina {

/// An image that a material decodes is averaged in linear light, so that a fine pattern keeps its brightness.
QImage scaledPixelsOf(const Image& image, QSize size, bool isDecoded);

/// Smaller copies of images, each made once. Several threads may use it.
class Mipmaps {
public:
    /// Each level has half the width of the one before.
    ImagePtr levelOf(const ImagePtr& image, int level, bool isDecoded);

private:
    std::mutex m_making;
    std::map<std::tuple<ImagePtr, int, bool>, ImagePtr> m_levels;
};

} // namespace patina
