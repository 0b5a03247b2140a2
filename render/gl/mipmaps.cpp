#include "render/gl/mipmaps.h"

#include "core/base/color.h"
#include "core/base/parallel.h"

#include <array>
#include <vector>

namespace patina {

namespace {

/// Between sRGB's levels and linear light, in steps so fine that each level comes back as it was.
struct LightTables {
    static constexpr unsigned steps = 16383;

    LightTables()
    {
        for (unsigned level = 0; level < light.size(); ++level)
            light.at(level) = static_cast<std::uint16_t>(std::lround(toLinear(level / 255.0) * steps));
        for (unsigned step = 0; step <= steps; ++step)
            levels[step] = static_cast<uchar>(std::lround(toSrgb(static_cast<double>(step) / steps) * 255));
    }

    std::array<std::uint16_t, 256> light{};
    std::vector<uchar> levels = std::vector<uchar>(steps + 1);
};

} // namespace

QImage halved(const QImage& level, bool isSrgb)
{
    static const LightTables tables;
    QImage half((level.size() / 2).expandedTo({1, 1}), level.format());
    uchar* const start = half.bits();
    const qsizetype right = level.width() > 1 ? 4 : 0;
    const qsizetype below = level.height() > 1 ? level.bytesPerLine() : 0;
    const qsizetype width = half.width();
    constexpr std::size_t pixelsPerRun = 1 << 17;
    inParallel(half.height(), pixelsPerRun / width + 1, [&](std::size_t begin, std::size_t end) {
        const std::uint16_t* const light = tables.light.data();
        const uchar* const levels = tables.levels.data();
        for (auto y = static_cast<int>(begin); std::cmp_less(y, end); ++y) {
            const uchar* from = level.constScanLine(2 * y);
            uchar* to = start + 4 * width * y;
            for (qsizetype x = 0; x < width; ++x, from += 4) {
                for (int channel = 0; channel < 4; ++channel, ++from) {
                    const uchar a = from[0], b = from[right], c = from[below], d = from[below + right];
                    *to++ = isSrgb && channel < 3 ? levels[(light[a] + light[b] + light[c] + light[d] + 2) / 4]
                                                  : static_cast<uchar>((a + b + c + d + 2) / 4);
                }
            }
        }
    });
    return half;
}

} // namespace patina
