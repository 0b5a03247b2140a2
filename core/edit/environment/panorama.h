#pragma once

#include <QImage>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <array>
#include <optional>

namespace patina {

// The six faces of a background's cube, and the pictures that they can be cut from.

enum class Face : std::uint8_t { Right, Left, Top, Bottom, Front, Back };
inline constexpr std::array allFaces{Face::Right, Face::Left, Face::Top, Face::Bottom, Face::Front, Face::Back};

/// In lower case, as in the fields' names.
QString nameOf(Face face);
/// From a word of a file's name, such as "left", "nx" or "negx".
std::optional<Face> faceOfFile(const QString& file);
/// Its column and row in a cross that is four faces wide and three high.
QPoint placeInCross(Face face);

/// A point of a face's picture, from 0 to 1 rightwards and down.
struct FacePoint {
    Face face;
    glm::vec2 at;
};

glm::vec3 directionOf(FacePoint point);
FacePoint facePointOf(glm::vec3 direction);
/// For a point of an equirectangular picture, from 0 to 1 rightwards and down. Its middle lies straight ahead, on -Z.
glm::vec3 directionInSurround(glm::vec2 at);

enum class PanoramaLayout : std::uint8_t { Equirectangular, WideCross, TallCross };

/// By a picture's proportions: 2:1, 4:3 or 3:4.
std::optional<PanoramaLayout> panoramaLayoutOf(QSize size);

/// `whole` is in RGBA8888.
QImage cutFace(const QImage& whole, PanoramaLayout layout, Face face);

/// Names for the six faces in a folder, in the order of Face, none of which a file has yet.
QStringList freeFacePaths(const QString& folder, const QString& stem, const QString& suffix);

} // namespace patina
