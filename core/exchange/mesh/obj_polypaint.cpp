#include "core/exchange/mesh/obj_polypaint.h"

#include <algorithm>
#include <charconv>
#include <cstdint>

namespace patina {

bool Polypaint::read(std::string_view digits, std::size_t vertexCount)
{
    constexpr std::size_t width = 8;
    if (m_blocks.empty() || m_blocks.back().vertexCount != vertexCount)
        m_blocks.push_back({m_objectStart, vertexCount});
    bool isValid = true;
    for (; digits.size() >= width; digits.remove_prefix(width)) {
        // A colour that cannot be read keeps its place in the list, and is white.
        std::uint32_t levels = 0;
        if (std::from_chars(digits.data(), digits.data() + width, levels, 16).ptr != digits.data() + width) {
            isValid = false;
            levels = 0xFFFFFF;
        }
        m_blocks.back().colors.emplace_back(glm::vec3(levels >> 16 & 255U, levels >> 8 & 255U, levels & 255U) / 255.F,
                                            1);
    }
    return isValid && digits.empty();
}

bool Polypaint::applyTo(std::vector<glm::vec4>& colors, std::size_t vertexCount) const
{
    bool fits = true;
    std::size_t next = 0;
    for (const Block& block : m_blocks) {
        colors.resize(vertexCount, glm::vec4(1));
        // An earlier object may have no paint, and one block may also cover several objects.
        if (block.objectStart + block.colors.size() <= block.vertexCount)
            next = std::max(next, block.objectStart);
        const std::size_t count = std::min(block.colors.size(), vertexCount - next);
        std::copy_n(block.colors.begin(), count, colors.begin() + static_cast<std::ptrdiff_t>(next));
        fits = fits && count == block.colors.size();
        next += count;
    }
    return fits;
}

} // namespace patina
