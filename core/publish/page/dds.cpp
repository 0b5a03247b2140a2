#include "core/publish/page/dds.h"

#include "core/assets/panorama.h"

#include <QtEndian>

#include <bit>

namespace patina {

QByteArray ddsCubeOf(int side, const std::function<glm::vec3(glm::vec3, int)>& colorAt)
{
    const auto width = static_cast<quint32>(side);
    const auto levels = static_cast<quint32>(std::bit_width(width));
    // The words of DDS_HEADER, by their positions: sizes and flags, then the pixel format, then the capabilities.
    std::array<quint32, 31> header{124, 0x2100F, width, width, 4 * width, 0, levels};
    std::ranges::copy(std::array<quint32, 10>{32, 0x41, 0, 32, 0xFF0000, 0xFF00, 0xFF, 0xFF000000, 0x401008, 0xFE00},
                      header.begin() + 18);
    QByteArray file(4 + sizeof header, 0);
    file.replace(0, 4, "DDS ");
    qToLittleEndian<quint32>(header.data(), std::ssize(header), file.data() + 4);
    for (const Face face : allFaces) {
        for (int level = 0; side >> level > 0; ++level) {
            const int count = side >> level;
            for (int texel = 0; texel < count * count; ++texel) {
                const glm::vec2 at = (glm::vec2(texel % count, texel / count) + 0.5F) / static_cast<float>(count);
                // OpenGL's cube is a Background's, mirrored from front to back.
                const glm::vec3 color = colorAt(glm::normalize(directionOf({face, at})) * glm::vec3(1, 1, -1), level);
                for (const float channel : {color.b, color.g, color.r, 1.F})
                    file += static_cast<char>(std::lround(255 * std::clamp(channel, 0.F, 1.F)));
            }
        }
    }
    return file;
}

} // namespace patina
