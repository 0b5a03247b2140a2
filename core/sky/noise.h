#pragma once

#include <glm/glm.hpp>

#include <cstdint>
#include <vector>

namespace patina {

/// Returns a number from 0 to 1 that depends only on the arguments.
inline float hashedShare(int a, int b = 0, int c = 0, int d = 0)
{
    std::uint32_t bits = static_cast<std::uint32_t>(a) * 0x9E3779B1U ^ static_cast<std::uint32_t>(b) * 0x85EBCA77U ^
                         static_cast<std::uint32_t>(c) * 0xC2B2AE3DU ^ static_cast<std::uint32_t>(d) * 0x27D4EB2FU;
    bits = (bits ^ bits >> 16U) * 0x7FEB352DU;
    bits = (bits ^ bits >> 15U) * 0x846CA68BU;
    return static_cast<float>((bits ^ bits >> 16U) >> 8U) / (1U << 24U);
}

/// Tables of noise that repeat at whole numbers. A sky reads them tens of millions of times, which is too often to
/// compute the noise each time. Both have a mean of 0 and a standard deviation of 1.
class NoiseTables {
public:
    /// The tables are made at the first call.
    static const NoiseTables& get();

    /// Fractal noise, whose largest patches are about an eighth of the tile across.
    float patches(glm::vec2 at) const
    {
        const Cell x = cellOf(at.x, flatSide);
        const Cell y = cellOf(at.y, flatSide);
        return blend(&m_patches[y.low * flatSide], &m_patches[y.high * flatSide], x, y.share);
    }

    /// Round lumps with creases between them, like a cauliflower's. The largest are a quarter of the tile across.
    float billows(glm::vec3 at) const
    {
        const Cell x = cellOf(at.x, solidSide);
        const Cell y = cellOf(at.y, solidSide);
        const Cell z = cellOf(at.z, solidSide);
        const auto slice = [&](std::size_t index) {
            const std::int8_t* first = &m_billows[index * solidSide * solidSide];
            return blend(first + y.low * solidSide, first + y.high * solidSide, x, y.share);
        };
        return glm::mix(slice(z.low), slice(z.high), z.share) / billowUnit;
    }

private:
    static constexpr std::size_t flatSide = 256;
    static constexpr std::size_t solidSide = 64;
    static constexpr float billowUnit = 32;

    struct Cell {
        std::size_t low;
        std::size_t high;
        float share;
    };

    NoiseTables();

    static Cell cellOf(float at, std::size_t side)
    {
        const float place = at * static_cast<float>(side);
        const auto cut = static_cast<std::int64_t>(place);
        const std::int64_t whole = cut - (place < 0 ? 1 : 0);
        const auto low = static_cast<std::size_t>(whole);
        return {low & (side - 1), (low + 1) & (side - 1), place - static_cast<float>(whole)};
    }

    template <typename Entry> static float blend(const Entry* row, const Entry* next, const Cell& x, float share)
    {
        const auto along = [&](const Entry* entries) {
            return static_cast<float>(entries[x.low]) + static_cast<float>(entries[x.high] - entries[x.low]) * x.share;
        };
        const float first = along(row);
        return first + (along(next) - first) * share;
    }

    std::vector<float> m_patches;
    std::vector<std::int8_t> m_billows;
};

} // namespace patina
