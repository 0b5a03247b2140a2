#include "core/sky/sky_faces.h"

#include "core/jobs/parallel.h"

#include <QBuffer>
#include <QImageWriter>

namespace patina {
namespace {

QByteArray jpegOf(const QImage& picture, int quality)
{
    QBuffer buffer;
    QImageWriter writer(&buffer, "JPEG");
    writer.setQuality(quality);
    writer.setOptimizedWrite(true);
    if (!writer.write(picture))
        throw std::runtime_error(writer.errorString().toStdString());
    return buffer.data();
}

} // namespace

FaceSides equalSides(int side)
{
    return {side, side, side, side, side, side};
}

FaceSides draftSides(glm::vec3 ahead)
{
    FaceSides sides{};
    std::ranges::transform(allFaces, sides.begin(), [&](Face face) {
        const float facing = glm::dot(directionOf({face, {0.5, 0.5}}), ahead);
        // The top is all sky, so it costs twice as much as a side.
        return facing > 0.8F && face != Face::Top ? 96 : facing > 0.45F ? 64 : 24;
    });
    return sides;
}

std::array<QByteArray, 6> skyFacesOf(const ComputedSky& sky, const FaceSides& sides, const Progress& proceeds)
{
    std::array<QImage, 6> pictures;
    for (std::size_t index = 0; const Face face : allFaces) {
        const float pixel = 2 / static_cast<float>(sides.at(index));
        const auto colorTowards = [&](glm::vec3 point) {
            // Towards the corners a pixel covers a smaller angle.
            const float nearness = 1 / glm::length(point);
            return glm::vec4(sky.colorTowards(point * nearness, pixel * nearness), 1);
        };
        const auto done = static_cast<float>(index);
        pictures.at(index) = paintFace(face, sides.at(index), FaceUse::Background, colorTowards,
                                       partOf(proceeds, done / 6, (done + 1) / 6))
                                 .convertToFormat(QImage::Format_RGB888);
        ++index;
    }
    // As base64, and with an EnvironmentLight's images, this stays under 600 kB.
    constexpr qsizetype budget = 400'000;
    std::array<QByteArray, 6> files;
    for (const int quality : {97, 94, 91, 88, 84, 79, 72, 62, 50}) {
        eachInParallel(files.size(), partOf(proceeds, 1, 1),
                       [&](std::size_t i) { files.at(i) = jpegOf(pictures.at(i), quality); });
        qsizetype total = 0;
        for (const QByteArray& file : files)
            total += file.size();
        if (total <= budget)
            break;
    }
    return files;
}

} // namespace patina
