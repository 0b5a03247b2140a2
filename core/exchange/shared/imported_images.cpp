#include "core/exchange/shared/imported_images.h"

#include "core/base/translation.h"
#include "core/edit/material/texture_edits.h"

#include <QDir>

#include <span>

namespace patina {
namespace {

uchar levelAt(const QImage& pixels, int channel, int x, int y)
{
    const uchar* pixel = pixels.constScanLine(y) + 4 * x;
    return channel == ImageChannel::brightness ? qGray(pixel[0], pixel[1], pixel[2]) : pixel[channel];
}

} // namespace

ImportedImages::ImportedImages(ImportedModel& model) : m_model(model), m_folder(QFileInfo(model.path).absolutePath())
{
    m_assets.setScenePath(model.path);
}

std::string ImportedImages::urlOf(std::string_view name, const QString& folder) const
{
    const QDir start(folder.isEmpty() ? m_folder : folder);
    const QString given = toQt(name).trimmed().replace('\\', '/');
    const QString bare = given.section('/', -1);
    for (const QString& candidate : {given, bare, "textures/" + bare, "../textures/" + bare}) {
        if (const auto file =
                m_finder.localFileAt(candidate.toStdString(), QUrl::fromLocalFile(start.filePath("model"))))
            return urlOfFile(file->url.toLocalFile(), m_folder);
    }
    const bool isRelative = !given.startsWith('/') && !given.contains(':');
    return urlOfFile(start.filePath(isRelative ? given : bare), m_folder);
}

ImagePtr ImportedImages::read(const std::string& url)
{
    const NodePtr texture = Node::make("ImageTexture");
    texture->set("url", Value::ofString(url));
    const Loaded<Image> loaded = m_assets.image(*texture, "url");
    if (loaded.resource.url.isLocalFile())
        m_model.sideFiles << loaded.resource.url.toLocalFile();
    return loaded.content;
}

std::string packedImage(const std::array<ImageChannel, 4>& channels)
{
    QSize size(1, 1);
    for (const ImageChannel& source : channels)
        size = source.image ? size.expandedTo(source.image->size) : size;
    QImage packed(size, QImage::Format_RGBA8888);
    packed.fill(Qt::white);
    for (int channel = 0; channel < 4; ++channel) {
        const ImageChannel& source = channels.at(channel);
        if (!source.image)
            continue;
        const QImage pixels = source.image->pixels()
                                  .scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                                  .convertToFormat(QImage::Format_RGBA8888);
        for (int y = 0; y < size.height(); ++y) {
            uchar* row = packed.scanLine(y);
            for (int x = 0; x < size.width(); ++x)
                row[4 * x + channel] = levelAt(pixels, source.channel, x, y);
        }
    }
    return dataUrlOf(pngOf(*imageOfPixels(packed, channels.back().image ? 4 : 3)));
}

bool isNormalMap(const Image& image)
{
    constexpr int samples = 16;
    int directions = 0;
    int greys = 0;
    for (int i = 0; i < samples * samples; ++i) {
        const QRgb pixel = image.pixels().pixel(i % samples * image.size.width() / samples,
                                                i / samples * image.size.height() / samples);
        const glm::vec3 direction = glm::vec3(qRed(pixel), qGreen(pixel), qBlue(pixel)) / 127.5F - 1.F;
        if (qIsGray(pixel))
            ++greys;
        else if (direction.z > 0 && std::abs(glm::length(direction) - 1) < 0.25F)
            ++directions;
    }
    // The parts of a normal map that no face uses are often black.
    return 2 * directions > samples * samples - greys;
}

std::string normalMapOfHeights(const ImageChannel& heights)
{
    const QImage& pixels = heights.image->pixels();
    const int width = pixels.width();
    const int height = pixels.height();
    const auto heightAt = [&](int x, int y) {
        return levelAt(pixels, heights.channel, (x + width) % width, (y + height) % height) / 255.0 * width / 100;
    };
    QImage normals(pixels.size(), QImage::Format_RGBA8888);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            // Rows run downwards, and t upwards.
            const glm::dvec3 normal(heightAt(x - 1, y) - heightAt(x + 1, y), heightAt(x, y + 1) - heightAt(x, y - 1),
                                    2);
            const glm::ivec3 levels = glm::round((glm::normalize(normal) + 1.0) * 127.5);
            normals.setPixel(x, y, qRgb(levels.r, levels.g, levels.b));
        }
    }
    return dataUrlOf(pngOf(*imageOfPixels(normals, 3)));
}

QByteArray reversedAnisotropyPng(const Image& image)
{
    QImage pixels = image.pixels();
    const std::span bytes(pixels.bits(), pixels.sizeInBytes());
    for (std::size_t green = 1; green < bytes.size(); green += 4)
        bytes[green] = 255 - bytes[green];
    return pngOf(*imageOfPixels(pixels, 3));
}

} // namespace patina
