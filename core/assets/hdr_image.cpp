#include "core/assets/hdr_image.h"

#include "core/base/file_error.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"

#include <QFile>
#include <QScopeGuard>

#include <stb/stb_image.h>
#include <tinyexr.h>

#include <cstdlib>

namespace patina {

namespace {

bool isExr(const QByteArray& bytes)
{
    return bytes.startsWith("v/1\1");
}

void requireReadableSize(std::int64_t width, std::int64_t height, const QString& title)
{
    if (width < 1 || height < 1)
        throw FileError(title, {}, trMessage("the image is damaged"));
    if (std::max(width, height) > limits::hdrImageSide)
        throw FileError(title, {},
                        trMessage("the image is %1 by %2 pixels, over the limit of %3 a side for HDR images", width,
                                  height, limits::hdrImageSide));
}

/// stb_image reads zeros past the end of its input. It would take a file that is cut short for a whole one, or read
/// empty runs for ever. This notes the end, and gives long runs from there on.
struct RadianceInput {
    QByteArrayView rest;
    bool ranOut = false;

    static int read(void* self, char* into, int count)
    {
        auto& input = *static_cast<RadianceInput*>(self);
        if (input.rest.isEmpty()) {
            input.ranOut = true;
            std::fill_n(into, count, '\xFF');
            return count;
        }
        const auto length = std::min<qsizetype>(count, input.rest.size());
        std::copy_n(input.rest.data(), length, into);
        input.rest = input.rest.sliced(length);

        return static_cast<int>(length);
    }
    static void skip(void* self, int count)
    {
        QByteArrayView& rest = static_cast<RadianceInput*>(self)->rest;
        rest = rest.sliced(std::clamp<qsizetype>(count, 0, rest.size()));
    }
    static int isAtEnd(void* self) { return static_cast<RadianceInput*>(self)->rest.isEmpty() ? 1 : 0; }
};

} // namespace

HdrImage::HdrImage(const QByteArray& bytes, const QString& title)
{
    if (isExr(bytes))
        readExr(bytes, title);
    else
        readRadiance(bytes, title);
}

void HdrImage::readRadiance(const QByteArray& bytes, const QString& title)
{
    const stbi_io_callbacks callbacks{RadianceInput::read, RadianceInput::skip, RadianceInput::isAtEnd};
    RadianceInput input{bytes};
    int channels = 0;
    if (stbi_info_from_memory(reinterpret_cast<const stbi_uc*>(bytes.constData()), static_cast<int>(bytes.size()),
                              &m_size.rwidth(), &m_size.rheight(), &channels) == 0)
        throw FileError(title, {},
                        trMessage("the image is damaged, or is not an RGBE image with its rows from top to bottom"));
    requireReadableSize(m_size.width(), m_size.height(), title);
    m_numbers.reset(stbi_loadf_from_callbacks(&callbacks, &input, &m_size.rwidth(), &m_size.rheight(), &channels, 3),
                    stbi_image_free);
    if (!m_numbers || input.ranOut)
        throw FileError(title, {},
                        input.ranOut ? trMessage("the image is cut short") : trMessage("the image is damaged"));
}

void HdrImage::readExr(const QByteArray& bytes, const QString& title)
{
    const auto* data = reinterpret_cast<const unsigned char*>(bytes.constData());
    const auto length = static_cast<std::size_t>(bytes.size());
    const char* fault = nullptr;
    EXRHeader header;
    InitEXRHeader(&header);
    const auto cleanUp = qScopeGuard([&] {
        FreeEXRHeader(&header);
        FreeEXRErrorMessage(fault);
    });
    const auto require = [&](int result) {
        if (result == TINYEXR_SUCCESS)
            return;
        const std::string_view cause = trimmed(fault ? fault : "");
        throw FileError(title, {},
                        cause.empty() ? trMessage("the OpenEXR image is damaged")
                        : cause.find("ompression") == std::string_view::npos
                            ? trMessage("the OpenEXR image cannot be read: %1", cause)
                            : trMessage("the OpenEXR image cannot be read: its compression is not ZIP, PIZ or RLE; "
                                        "save it with one of those"));
    };

    EXRVersion version;
    require(ParseEXRVersionFromMemory(&version, data, length));
    require(ParseEXRHeaderFromMemory(&header, &version, data, length, &fault));
    const EXRBox2i& window = header.data_window;
    requireReadableSize(std::int64_t{window.max_x} - window.min_x + 1, std::int64_t{window.max_y} - window.min_y + 1,
                        title);
    float* numbers = nullptr;
    require(LoadEXRFromMemory(&numbers, &m_size.rwidth(), &m_size.rheight(), data, length, &fault));
    m_numbers.reset(numbers, std::free);
    m_channels = 4;
    // tinyexr copies a lone channel into all four.
    m_hasAlpha = header.num_channels > 1;
}

glm::vec3 HdrImage::pixel(int x, int y) const
{
    // A sun that overflowed a half float is stored as infinite.
    constexpr float brightest = 1e6F;
    const float* rgb = m_numbers.get() + (static_cast<std::size_t>(y) * m_size.width() + x) * m_channels;
    const auto sane = [](float number) { return number > brightest ? brightest : number > 0 ? number : 0; };
    return {sane(rgb[0]), sane(rgb[1]), sane(rgb[2])};
}

float HdrImage::alpha(int x, int y) const
{
    const float share = m_hasAlpha ? m_numbers.get()[(static_cast<std::size_t>(y) * m_size.width() + x) * 4 + 3] : 1;
    return share < 1 ? std::max(share, 0.F) : 1;
}

bool isHdrImage(const QByteArray& bytes)
{
    return isExr(bytes) || bytes.startsWith("#?RADIANCE") || bytes.startsWith("#?RGBE");
}

bool isHdrFile(const QString& path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) && isHdrImage(file.read(16));
}

} // namespace patina
