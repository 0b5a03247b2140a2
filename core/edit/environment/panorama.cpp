#include "edit/environment/panorama.h"

#include <QDir>
#include <QRegularExpression>

#include <glm/glm.hpp>

#include <algorithm>
#include <numbers>
#include <ranges>

namespace patina {
namespace {

struct FaceFacts {
    const char* name;
    const char* otherNames; ///< Sets that are named by axis unfold about +z, so that is the front.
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

/// Bilinear, going round from side to side and stopping at the poles.
glm::vec4 colorTowards(const QImage& surround, glm::vec3 direction)
{
    constexpr float pi = std::numbers::pi_v<float>;
    const glm::ivec2 size(surround.width(), surround.height());
    const glm::vec2 at = glm::vec2(std::atan2(direction.x, -direction.z) / (2 * pi) + 0.5F,
                                   std::atan2(std::hypot(direction.x, direction.z), direction.y) / pi) *
                             glm::vec2(size) -
                         0.5F;
    const glm::ivec2 first = glm::floor(at);
    const auto texel = [&](int x, int y) {
        const uchar* rgba =
            surround.constScanLine(std::clamp(first.y + y, 0, size.y - 1)) + 4 * ((first.x + x + size.x) % size.x);
        return glm::vec4(rgba[0], rgba[1], rgba[2], rgba[3]);
    };
    const glm::vec2 share = glm::fract(at);
    return glm::mix(glm::mix(texel(0, 0), texel(1, 0), share.x), glm::mix(texel(0, 1), texel(1, 1), share.x), share.y);
}

QImage projectedFace(const QImage& surround, Face face)
{
    const int side = std::max(surround.width() / 4, 2);
    QImage picture(side, side, QImage::Format_RGBA8888);
    for (int y = 0; y < side; ++y) {
        uchar* out = picture.scanLine(y);
        for (int x = 0; x < side; ++x) {
            // The outermost pixels lie on the cube's edges, so two faces that meet have the same ones: no seam.
            const glm::vec4 color =
                colorTowards(surround, directionOf({face, glm::vec2(x, y) / static_cast<float>(side - 1)}));
            for (int channel = 0; channel < 4; ++channel)
                *out++ = static_cast<uchar>(std::lround(color[channel]));
        }
    }
    return picture;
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
    const Face face = std::ranges::max(allFaces, {}, [&](Face one) { return glm::dot(factsOf(one).ahead, direction); });
    const FaceFacts& facts = factsOf(face);
    const glm::vec3 onFace = direction / glm::dot(direction, facts.ahead);
    return {face,
            glm::vec2(glm::dot(onFace, glm::cross(facts.ahead, facts.up)), -glm::dot(onFace, facts.up)) / 2.F + 0.5F};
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

QImage cutFace(const QImage& whole, PanoramaLayout layout, Face face)
{
    if (layout == PanoramaLayout::Equirectangular)
        return projectedFace(whole, face);
    const bool isTall = layout == PanoramaLayout::TallCross;
    const QSize side(whole.width() / (isTall ? 3 : 4), whole.height() / (isTall ? 4 : 3));
    // A tall cross has its back under the bottom, upside down.
    const bool hangs = isTall && face == Face::Back;
    const QPoint place = hangs ? QPoint(1, 3) : placeInCross(face);
    return whole.copy({{place.x() * side.width(), place.y() * side.height()}, side}).mirrored(hangs, hangs);
}

QStringList freeFacePaths(const QString& folder, const QString& stem, const QString& suffix)
{
    for (int number = 1;; ++number) {
        QStringList paths;
        for (const Face face : allFaces) {
            paths << QDir(folder).filePath(stem + (number > 1 ? QString("_%1").arg(number) : "") + '_' + nameOf(face) +
                                           '.' + suffix);
        }
        if (std::ranges::none_of(paths, [](const QString& path) { return QFileInfo::exists(path); }))
            return paths;
    }
}

} // namespace patina
