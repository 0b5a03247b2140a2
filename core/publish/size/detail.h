#pragma once

#include <array>

namespace patina {

/// How much of a scene's detail a published copy keeps.
struct Detail {
    /// The copy keeps what a picture of this many pixels in height shows from the viewpoints. With 0 it keeps every
    /// triangle and every pixel.
    int pictureHeight;
    int imageQuality; ///< Of JPEG and WebP, up to 100. With 100 every image stays as it is.

    /// Whether rounding may show a little in a close-up.
    bool isCoarse() const { return pictureHeight > 0 && pictureHeight <= 1024; }
    bool operator==(const Detail&) const = default;
};

inline constexpr Detail untouchedDetail{0, 100};
/// The steps that a size limit goes down, each with about half the triangles or pixels of the one before.
inline constexpr std::array<Detail, 14> detailLadder{{{0, 92},
                                                      {4096, 90},
                                                      {2896, 87},
                                                      {2048, 84},
                                                      {1448, 81},
                                                      {1024, 78},
                                                      {724, 75},
                                                      {512, 72},
                                                      {362, 68},
                                                      {256, 64},
                                                      {181, 58},
                                                      {128, 52},
                                                      {90, 46},
                                                      {64, 40}}};

} // namespace patina
