#include "core/assets/panorama.h"

#include "core/jobs/parallel.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <glm/glm.hpp>

#include <algorithm>
#include <numbers>
#include <ranges>

namespace patina {
namespace {

struct FaceFacts {
    const char* name;
    const char* otherNames; ///< Image sets that are named by axis unfold about +z, so +z is the front.
    glm::vec3 ahead;
    glm::vec3 up; ///< Environmental effects component, 24.2.1.
    QPoint place;
};

const FaceFacts& factsOf(Face face)
{
    static const std::array<FaceFacts, 6> facts{{
        {"right", "rt|px|posx|xpos|positivex", {1, 0, 0}, {0, 1, 0}, {2, 1}},
        {"left", "lf|nx|negx|xneg|negativex", {-1, 0, 0}, {0, 1, 0}, {0, 1}},
        {"top", "up|py|posy|ypos|positivey", {0, 1, 0}, {0, 0, 1}, {1, 0}},
        {"bottom", "down|dn|ny|negy|yneg|negativey", {0, -1, 0}, {0, 0, -1}, {1, 2}},
        {"front", "ft|pz|posz|zpos|positivez", {0, 0, -1}, {0, 1, 0}, {1, 1}},
        {"back", "bk|nz|negz|zneg|negativez", {0, 0, 1}, {0, 1, 0}, {3, 1}},
    }};
    return facts.at(static_cast<std::size_t>(face));
}

glm::vec4 pixelOf(const QImage& image, int x, int y)
{
    const uchar* rgba = image.constScanLine(y) + 4 * std::ptrdiff_t{x};
    return glm::vec4(rgba[0], rgba[1], rgba[2], rgba[3]) / 255.F;
}

/// A tall cross has its back under the bottom, upside down.
bool hangs(PanoramaLayout layout, Face face)
{
    return layout == PanoramaLayout::TallCross && face == Face::Back;
}

QRect areaInCross(QSize size, PanoramaLayout layout, Face face)
{
    const bool isTall = layout == PanoramaLayout::TallCross;
    const QSize side(size.width() / (isTall ? 3 : 4), size.height() / (isTall ? 4 : 3));
    const QPoint place = hangs(layout, face) ? QPoint(1, 3) : placeInCross(face);
    return {{place.x() * side.width(), place.y() * side.height()}, side};
}

} // namespace

QString nameOf(Face face)
{
    return factsOf(face).name;
}

std::optional<Face> faceOfFile(const QString& file)
{
    const QString words = QFileInfo(file)
                              .completeBaseName()
                              .replace(QRegularExpression("([a-z])([A-Z])"), "\\1 \\2")
                              .toLower()
                              .replace(QRegularExpression("(pos|neg)(itive|ative)?[ _-]([xyz])\\b"), "\\1\\3");
    // The last such word counts, as in "back_yard_left".
    for (const QString& word : words.split(QRegularExpression("[^a-z]+")) | std::views::reverse) {
        for (const Face face : allFaces) {
            if (word == nameOf(face) || QString(factsOf(face).otherNames).split('|').contains(word))
                return face;
        }
    }
    return std::nullopt;
}

QPoint placeInCross(Face face)
{
    return factsOf(face).place;
}

glm::vec3 directionOf(FacePoint point)
{
    const FaceFacts& facts = factsOf(point.face);
    return facts.ahead + glm::cross(facts.ahead, facts.up) * (2 * point.at.x - 1) + facts.up * (1 - 2 * point.at.y);
}

FacePoint facePointOf(glm::vec3 direction)
{
    // The inverse of directionOf. It is written out because filtering calls it millions of times.
    const auto point = [](Face face, float right, float up, float ahead) {
        return FacePoint{face, glm::vec2(right, -up) * (0.5F / ahead) + 0.5F};
    };
    const float x = direction.x;
    const float y = direction.y;
    const float z = direction.z;
    if (std::abs(x) >= std::abs(y) && std::abs(x) >= std::abs(z))
        return x > 0 ? point(Face::Right, z, y, x) : point(Face::Left, -z, y, -x);
    if (std::abs(y) >= std::abs(z))
        return y > 0 ? point(Face::Top, x, z, y) : point(Face::Bottom, x, -z, -y);
    return z < 0 ? point(Face::Front, x, y, -z) : point(Face::Back, -x, y, z);
}

glm::vec3 directionInSurround(glm::vec2 at)
{
    const float around = (2 * at.x - 1) * std::numbers::pi_v<float>;
    const float down = at.y * std::numbers::pi_v<float>;
    return {std::sin(down) * std::sin(around), std::cos(down), -std::sin(down) * std::cos(around)};
}

std::optional<PanoramaLayout> panoramaLayoutOf(QSize size)
{
    const auto hasRatio = [&](double ratio) { return std::abs(size.width() / ratio / size.height() - 1) < 0.02; };
    if (hasRatio(2))
        return PanoramaLayout::Equirectangular;
    if (hasRatio(4.0 / 3))
        return PanoramaLayout::WideCross;
    return hasRatio(0.75) ? std::optional(PanoramaLayout::TallCross) : std::nullopt;
}

PanoramaPoint PanoramaPoint::towards(glm::vec3 direction, QSize size, PanoramaLayout layout)
{
    constexpr float pi = std::numbers::pi_v<float>;
    if (layout == PanoramaLayout::Equirectangular) {
        const float level = std::sqrt(direction.x * direction.x + direction.z * direction.z);
        const glm::vec2 at(std::atan2(direction.x, -direction.z) / (2 * pi) + 0.5F,
                           std::atan2(level, direction.y) / pi);
        return {at * glm::vec2(size.width(), size.height()), {{}, size}, true};
    }
    const FacePoint point = facePointOf(direction);
    const QRect area = areaInCross(size, layout, point.face);
    const glm::vec2 at = hangs(layout, point.face) ? 1.F - point.at : point.at;
    return {glm::vec2(area.x(), area.y()) + at * glm::vec2(area.width(), area.height()), area};
}

glm::vec4 colorOnFace(const QImage& face, glm::vec2 at)
{
    return PanoramaPoint{at * glm::vec2(face.width(), face.height()), face.rect()}.sample(
        [&](int x, int y) { return pixelOf(face, x, y); });
}

int faceSideOf(QSize size, PanoramaLayout layout)
{
    return std::max(size.width() / (layout == PanoramaLayout::TallCross ? 3 : 4), 2);
}

QImage paintFace(Face face, int side, FaceUse use, const std::function<glm::vec4(glm::vec3)>& colorTowards,
                 const Progress& proceeds)
{
    const std::size_t rowsAtOnce = side > 64 ? 8 : 64;
    const float start = use == FaceUse::Background ? 0 : 0.5F;
    const auto span = static_cast<float>(use == FaceUse::Background ? side - 1 : side);
    QImage picture(side, side, QImage::Format_RGBA8888);
    if (picture.isNull())
        throw std::bad_alloc();
    uchar* const pixels = picture.bits();
    inParallel(side, rowsAtOnce, proceeds, [&](std::size_t begin, std::size_t end) {
        uchar* out = pixels + 4 * begin * side;
        for (std::size_t y = begin; y < end; ++y) {
            for (int x = 0; x < side; ++x) {
                const glm::vec4 color = colorTowards(directionOf({face, (glm::vec2(x, y) + start) / span}));
                for (int channel = 0; channel < 4; ++channel)
                    *out++ = static_cast<uchar>(std::lround(255 * std::clamp(color[channel], 0.F, 1.F)));
            }
        }
    });
    return picture;
}

QImage cutFace(const QImage& whole, PanoramaLayout layout, Face face, FaceUse use)
{
    if (layout != PanoramaLayout::Equirectangular)
        return whole.copy(areaInCross(whole.size(), layout, face)).mirrored(hangs(layout, face), hangs(layout, face));
    return paintFace(face, faceSideOf(whole.size(), layout), use, [&](glm::vec3 direction) {
        return PanoramaPoint::towards(direction, whole.size(), layout).sample([&](int x, int y) {
            return pixelOf(whole, x, y);
        });
    });
}

} // namespace patina
