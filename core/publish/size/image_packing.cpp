#include "core/publish/size/image_packing.h"

#include "core/assets/png.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/material/texture_edits.h"
#include "core/jobs/parallel.h"
#include "core/publish/draft/made_nodes.h"
#include "core/publish/draft/scaled_images.h"
#include "core/publish/size/image_metadata.h"

namespace patina {
namespace {

/// Every device that can show WebGL takes an image of this side.
constexpr int greatestSide = 4096;
/// Below this size in bytes, an image is not worth any loss.
constexpr qsizetype smallImage = 1500;

/// WebP discards the colours of pixels that are wholly transparent.
QImage withNoClearPixels(QImage pixels)
{
    for (qsizetype i = 3; pixels.hasAlphaChannel() && i < pixels.sizeInBytes(); i += 4)
        pixels.bits()[i] = std::max<uchar>(pixels.bits()[i], 1);
    return pixels;
}

QSize sizeFor(QSize whole, double scale)
{
    scale = std::min({scale, 1.0, double{greatestSide} / std::max(whole.width(), whole.height())});
    // A mipmap of an odd side loses a row. In a small image that changes the mean colour, so it gets a power of two.
    const auto along = [&](int side) {
        const double wanted = std::max(side * scale, 8.0);
        return std::min(side, static_cast<int>(wanted < 256 ? std::exp2(std::round(std::log2(wanted)))
                                                            : std::ceil(wanted / 8) * 8));
    };
    return scale > 0.9 ? whole : QSize(along(whole.width()), along(whole.height()));
}

} // namespace

ImagePacker::ImagePacker(Draft& draft, const Demand& demand, bool isForBrowser)
    : m_draft(draft), m_demand(demand), m_isForBrowser(isForBrowser)
{
}

ImagePacker::Packed ImagePacker::packed(const ImagePtr& image, const Detail& detail, bool mayShrink) const
{
    const auto known = m_demand.images.find(image);
    const Demand::OfImage wanted =
        known != m_demand.images.end() ? known->second : Demand::OfImage{1.0 / image->size.height()};
    const bool isLimited = detail.pictureHeight > 0 && !wanted.isPixelArt && mayShrink;
    const QSize size = sizeFor(image->size, isLimited ? wanted.scalePerPixel * detail.pictureHeight : 1);

    const ExportedImage original = exportedImage(*image);
    QByteArray best = size == image->size && (m_isForBrowser || original.format != "webp")
                          ? withoutMetadata(original.bytes)
                          : QByteArray();
    const auto offer = [&](const QByteArray& bytes, double gain) {
        if (!bytes.isEmpty() &&
            (best.isEmpty() || static_cast<double>(bytes.size()) < gain * static_cast<double>(best.size())))
            best = bytes;
    };
    if (best.isEmpty() || (best.size() > smallImage && detail != untouchedDetail)) {
        const QImage pixels = scaledPixelsOf(*image, size, wanted.isDecoded);
        const bool isLossless = wanted.isPixelArt || detail == untouchedDetail;
        const bool hasLossyForm = m_isForBrowser || !image->isTranslucent;
        if (isLossless || !hasLossyForm || size.width() * size.height() <= 256 * 256)
            offer(pngBytesOf(pixels), 1);
        // WebP halves the resolution of the colours, which harms data. JPEG keeps it at a quality above 90.
        const bool keepsChannels = wanted.holdsData && detail.imageQuality > 90 && !image->isTranslucent;
        if (!isLossless && hasLossyForm && (best.isEmpty() || best.size() > smallImage))
            offer(m_isForBrowser && !keepsChannels
                      ? lossyBytesOf(withNoClearPixels(pixels), "webp", detail.imageQuality)
                      : lossyBytesOf(pixels, "jpeg", detail.imageQuality),
                  0.75);
        if (best.isEmpty())
            offer(pngBytesOf(pixels), 1);
    }
    std::string url = dataUrlOf(best);
    // resources/page/page.js looks for this mark.
    if (wanted.isDecoded && m_isForBrowser)
        url.insert(url.find(";base64,"), ";light=linear");
    return {std::move(url), best.size(), size != image->size};
}

void ImagePacker::leaveOut(const UrlField& found, const Loaded<Image>& loaded)
{
    Value::Strings urls = found.node->value(*found.field).strings();
    const QString name = urls.empty() ? QString() : fileNameOfUrl(urls.front());
    std::erase_if(urls, [](const std::string& url) { return !isRemote(url, {}); });
    if (!name.isEmpty())
        m_draft.losses.insert(
            !urls.empty() ? trMessage("the image %1 has not been downloaded, so the copy loads it from the web", name)
            : loaded.isMissing ? trMessage("the image %1 was not found, so it is left out", name)
                               : trMessage("the image %1 cannot be read, so it is left out", name));
    found.node->set(*found.field, urls.empty() ? Value() : Value(std::move(urls)));
}

ImagePacker::Result ImagePacker::pack(Node& content, const Detail& detail, const Progress& proceeds)
{
    std::vector<std::pair<UrlField, const Packed*>> uses;
    std::set<const Packed*> used;
    std::vector<std::tuple<ImagePtr, bool, Packed*>> wanting;
    for (const UrlField& found : urlFields(m_draft.expansion(), content)) {
        if (found.kind != FileKind::Image)
            continue;
        const Loaded<Image> loaded = m_draft.expansion().assets().image(*found.node, found.field->id);
        if (!loaded.content) {
            leaveOut(found, loaded);
            continue;
        }
        const auto entry = m_packed.try_emplace({loaded.content, {detail.pictureHeight, detail.imageQuality}}).first;
        // The faces are cut from such an image by its exact proportions.
        if (used.insert(&entry->second).second && entry->second.url.empty())
            wanting.emplace_back(loaded.content, !found.node->is(TextureKind::CubeImage), &entry->second);
        uses.emplace_back(found, &entry->second);
    }
    eachInParallel(wanting.size(), proceeds, [&](std::size_t index) {
        const auto& [image, mayShrink, result] = wanting[index];
        *result = packed(image, detail, mayShrink);
    });
    std::map<const Packed*, Value> urls;
    std::set<std::string_view> counted;
    Result result;
    for (const auto& [found, image] : uses) {
        found.node->set(*found.field, urls.try_emplace(image, Value::ofString(image->url)).first->second);
        found.node->setBase(nullptr);
        if (counted.insert(image->url).second) {
            result.bytes += image->bytes;
            result.shrunkCount += image->isShrunk ? 1 : 0;
        }
    }
    return result;
}

} // namespace patina
