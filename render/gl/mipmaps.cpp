#include "render/gl/mipmaps.h"

#include "core/base/color.h"
#include "core/jobs/parallel.h"

#include <algorithm>
#include <array>
#include <vector>

namespace patina {

namespace {

/// Converts between sRGB values and linear light, in steps so fine that each value survives the round trip.
struct SrgbTables {
    static constexpr unsigned steps = 16383;

    SrgbTables()
    {
        for (unsigned level = 0; level < light.size(); ++level)
            light.at(level) = static_cast<std::uint16_t>(std::lround(toLinear(level / 255.0) * steps));
        for (unsigned step = 0; step <= steps; ++step)
            levels[step] = static_cast<uchar>(std::lround(toSrgb(static_cast<double>(step) / steps) * 255));
    }

    std::array<std::uint16_t, 256> light{};
    std::vector<uchar> levels = std::vector<uchar>(steps + 1);
};

/// The two pixels along one side between which a pixel of the next level has its middle.
struct Taps {
    static constexpr unsigned whole = 256;

    Taps(int index, int length, int halfLength)
    {
        const double at = (index + 0.5) * length / halfLength - 0.5;
        first = static_cast<int>(at);
        second = std::min(first + 1, length - 1);
        share = static_cast<unsigned>(std::lround((at - first) * whole));
    }

    unsigned blend(unsigned ofFirst, unsigned ofSecond) const { return ofFirst * (whole - share) + ofSecond * share; }

    int first;
    int second;
    unsigned share; ///< The weight of the second pixel.
};

} // namespace

QImage halved(const QImage& level, bool isSrgb)
{
    static const SrgbTables tables;
    // OpenGL rounds down, which dividing a QSize does not.
    QImage half(std::max(level.width() / 2, 1), std::max(level.height() / 2, 1), level.format());
    uchar* const start = half.bits();
    std::vector<Taps> columns;
    columns.reserve(half.width());
    for (int x = 0; x < half.width(); ++x)
        columns.emplace_back(x, level.width(), half.width());
    constexpr std::size_t pixelsPerRun = 1 << 17;
    inParallel(half.height(), pixelsPerRun / columns.size() + 1, [&](std::size_t begin, std::size_t end) {
        const std::uint16_t* const light = tables.light.data();
        const uchar* const levels = tables.levels.data();
        const bool decodes = isSrgb;
        for (std::size_t y = begin; y < end; ++y) {
            const Taps rows(static_cast<int>(y), level.height(), half.height());
            const uchar* const above = level.constScanLine(rows.first);
            const uchar* const below = level.constScanLine(rows.second);
            uchar* to = start + 4 * columns.size() * y;
            for (const Taps column : columns) {
                const auto blend = [&](unsigned a, unsigned b, unsigned c, unsigned d) {
                    constexpr unsigned whole = Taps::whole * Taps::whole;
                    return (rows.blend(column.blend(a, b), column.blend(c, d)) + whole / 2) / whole;
                };
                for (int channel = 0; channel < 4; ++channel) {
                    const int left = 4 * column.first + channel;
                    const int right = 4 * column.second + channel;
                    const uchar a = above[left], b = above[right], c = below[left], d = below[right];
                    *to++ = decodes && channel < 3 ? levels[blend(light[a], light[b], light[c], light[d])]
                                                   : static_cast<uchar>(blend(a, b, c, d));
                }
            }
        }
    });
    return half;
}

} // namespace patina
