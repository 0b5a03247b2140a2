#include "core/exchange/shared/hdr_maps.h"

#include "core/assets/hdr_image.h"
#include "core/assets/url_resolver.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/material/texture_edits.h"
#include "core/jobs/parallel.h"

#include <QBuffer>
#include <QFileInfo>

namespace patina {
namespace {

bool isHdrResource(const Resource& resource)
{
    if (!resource.content)
        return isHdrFile(resource.url.toLocalFile());
    const QByteArray start = resource.content->left(32);
    return isHdrImage(resource.isBase64 ? QByteArray::fromBase64(start) : start);
}

QByteArray ordinaryImageOf(const HdrImage& source, bool isColor)
{
    constexpr std::size_t rowsPerRun = 64;
    QImage pixels(source.size(), QImage::Format_RGBA8888);
    if (pixels.isNull())
        throw std::bad_alloc();
    uchar* bytes = pixels.bits();
    const int width = pixels.width();
    inParallel(pixels.height(), rowsPerRun, [&](std::size_t begin, std::size_t end) {
        uchar* next = bytes + 4 * begin * width;
        for (int y = static_cast<int>(begin); std::cmp_less(y, end); ++y) {
            for (int x = 0; x < width; ++x) {
                const glm::dvec3 linear = glm::min(source.pixel(x, y), 1.F);
                const glm::dvec4 shares(isColor ? inSrgb(linear) : linear, source.alpha(x, y));
                for (int part = 0; part < 4; ++part)
                    *next++ = static_cast<uchar>(std::lround(255 * shares[part]));
            }
        }
    });
    const bool hasAlpha = hasTranslucentPixel(pixels);
    // As a PNG, the photograph on a scan would make the scene's text ten times as long.
    constexpr int largestPng = 1024 * 1024;
    constexpr int jpegQuality = 95;
    if (!isColor || hasAlpha || width * pixels.height() <= largestPng)
        return pngOf(*imageOfPixels(std::move(pixels), hasAlpha ? 4 : 3));
    QByteArray jpeg;
    QBuffer buffer(&jpeg);
    pixels.save(&buffer, "JPEG", jpegQuality);
    return jpeg;
}

} // namespace

std::string HdrMaps::ordinaryUrl(const std::string& url, bool isColor)
{
    const std::optional<Resource> resource =
        UrlResolver().resolve(url, QUrl::fromLocalFile(QFileInfo(m_model.path).absoluteFilePath()));
    if (!resource || !isHdrResource(*resource))
        return url;
    const auto [entry, isNew] = m_converted.try_emplace({url, isColor});
    if (!isNew)
        return entry->second;
    if (resource->url.isLocalFile())
        m_model.sideFiles << resource->url.toLocalFile();
    try {
        entry->second = dataUrlOf(ordinaryImageOf(HdrImage(resource->read(), resource->title()), isColor));
        m_model.losses.insert(trMessage("browsers cannot read HDR maps, so the scene holds ordinary copies of them"));
    } catch (const FileError& error) {
        m_model.losses.insert(
            trMessage("the map \"%1\" is left out: %2", QFileInfo(resource->title()).fileName(), error.what()));
    }
    return entry->second;
}

} // namespace patina
