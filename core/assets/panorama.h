#pragma once

#include "core/base/progress.h"

#include <QImage>

#include <glm/glm.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <optional>

namespace patina {

// The six faces of a background's cube, and the pictures that they can be cut from.

enum class Face : std::uint8_t { Right, Left, Top, Bottom, Front, Back };
inline constexpr std::array allFaces{Face::Right, Face::Left, Face::Top, Face::Bottom, Face::Front, Face::Back};

/// Returns a face's name in lower case, as in the fields' names.
QString nameOf(Face face);
/// Guesses a face from a word of a file's name, such as "left", "nx" or "negx".
std::optional<Face> faceOfFile(const QString& file);
/// Returns a face's column and row in a cross that is four faces wide and three high.
QPoint placeInCross(Face face);

/// A point of a face's picture, from 0 to 1 rightwards and down.
struct FacePoint {
    Face face;
    glm::vec2 at;
};

glm::vec3 directionOf(FacePoint point);
FacePoint facePointOf(glm::vec3 direction);
/// Returns the direction of a point in an equirectangular image. `at` runs from 0 to 1 rightwards and down, and the
/// middle lies straight ahead, on -Z.
glm::vec3 directionInSurround(glm::vec2 at);

enum class PanoramaLayout : std::uint8_t { Equirectangular, WideCross, TallCross };

/// Detects the layout from an image's proportions: 2:1, 4:3 or 3:4.
std::optional<PanoramaLayout> panoramaLayoutOf(QSize size);

/// Where a direction falls in a whole picture, and how to read the pixels around that place.
struct PanoramaPoint {
    glm::vec2 at; ///< In pixels from the picture's corner.
    QRect area; ///< The pixels that may be read.
    bool wraps = false; ///< The image wraps from side to side.

    static PanoramaPoint towards(glm::vec3 direction, QSize size, PanoramaLayout layout);

    /// Blends the four nearest pixels, which `pixel(x, y)` reads.
    template <typename Pixel> auto sample(const Pixel& pixel) const
    {
        const glm::vec2 corner = glm::floor(at - 0.5F);
        const glm::vec2 share = at - 0.5F - corner;
        const auto near = [&](int right, int down) {
            const int x = static_cast<int>(corner.x) + right;
            return pixel(wraps ? (x + area.width()) % area.width() : std::clamp(x, area.left(), area.right()),
                         std::clamp(static_cast<int>(corner.y) + down, area.top(), area.bottom()));
        };
        return glm::mix(glm::mix(near(0, 0), near(1, 0), share.x), glm::mix(near(0, 1), near(1, 1), share.x), share.y);
    }
};

/// Samples an RGBA8888 image, and returns channels from 0 to 1. `at` runs from 0 to 1 rightwards and down.
glm::vec4 colorOnFace(const QImage& face, glm::vec2 at);

/// Returns the side of the faces that a panorama has enough pixels for.
int faceSideOf(QSize size, PanoramaLayout layout);

/// A Background's faces are drawn one by one. They meet without a seam only if their outermost pixels lie on the cube's
/// edges, and so are the same in both. A cube map is filtered across its edges, and needs no such pixels.
enum class FaceUse : std::uint8_t { Background, CubeMap };
/// A face in RGBA8888, of the colours from 0 to 1 that are seen in each direction. It is made on all cores. Throws
/// Cancelled.
QImage paintFace(Face face, int side, FaceUse use, const std::function<glm::vec4(glm::vec3)>& colorTowards,
                 const Progress& proceeds = {});
/// `whole` is in RGBA8888.
QImage cutFace(const QImage& whole, PanoramaLayout layout, Face face, FaceUse use = FaceUse::Background);

} // namespace patina
