#pragma once

#include <glm/vec2.hpp>

#include <cstdint>

namespace patina {

/// Scrambles the bits of a number, so that neighbouring numbers give unrelated results.
inline std::uint32_t mixedBits(std::uint32_t bits)
{
    bits = (bits ^ bits >> 16U) * 0x21f0aaadU;
    bits = (bits ^ bits >> 15U) * 0x735a2d97U;
    return bits ^ bits >> 15U;
}

/// Maps all 32-bit numbers evenly to the range from 0 to below 1.
inline float shareOfBits(std::uint32_t bits)
{
    return static_cast<float>(bits >> 8U) * 0x1p-24F;
}

/// The random numbers of one path. Across the paths of a pixel, the numbers for one use are the first two dimensions of
/// Sobol's sequence, which leave far smaller gaps than chance would. Each use and each pixel scrambles and shuffles
/// them in its own way (Burley, "Practical Hash-based Owen Scrambling", 2020).
class Sampler {
public:
    enum class Use : std::uint8_t {
        Pixel,
        Lens,
        Scatter,
        Environment,
        Emitter,
        EmitterPoint,
        Lamp,
        Ground,
        Exit,
        Color,
        Reach,
    };

    Sampler(std::uint32_t seed, std::uint32_t pixel, std::uint32_t path)
        : m_seed(mixedBits(mixedBits(seed) + pixel)), m_reversedPath(reversed(path))
    {
    }

    /// Moves on to the numbers of the path's next vertex.
    void advance() { m_seed = mixedBits(m_seed + 1); }

    /// A point of the unit square. `repeat` tells apart several points for one use at one vertex.
    glm::vec2 point(Use use, std::uint32_t repeat = 0) const
    {
        const std::uint32_t seed = mixedBits(m_seed + (repeat << 4U | static_cast<std::uint32_t>(use)) * 0x9e3779b9U);
        const std::uint32_t index = reversed(scrambled(m_reversedPath, seed));
        // With its bits reversed, Sobol's first dimension is the index, and his second is the index times Pascal's
        // triangle.
        std::uint32_t second = index ^ (index & 0xaaaaaaaaU) >> 1U;
        second ^= (second & 0xccccccccU) >> 2U;
        second ^= (second & 0xf0f0f0f0U) >> 4U;
        second ^= (second & 0xff00ff00U) >> 8U;
        second ^= second >> 16U;
        return {shareOfBits(reversed(scrambled(index, seed * 0x85ebca6bU + 1))),
                shareOfBits(reversed(scrambled(second, seed * 0xc2b2ae35U + 2)))};
    }

    /// Plain random bits for this vertex of this path.
    std::uint32_t bits() const { return mixedBits(m_seed ^ m_reversedPath); }

private:
    static std::uint32_t reversed(std::uint32_t bits)
    {
        bits = (bits & 0x55555555U) << 1U | (bits >> 1U & 0x55555555U);
        bits = (bits & 0x33333333U) << 2U | (bits >> 2U & 0x33333333U);
        bits = (bits & 0x0f0f0f0fU) << 4U | (bits >> 4U & 0x0f0f0f0fU);
        return bits << 24U | (bits & 0xff00U) << 8U | (bits >> 8U & 0xff00U) | bits >> 24U;
    }

    /// Each bit is flipped by a hash of the lower bits alone (Laine and Karras, with Vegdahl's constants).
    static std::uint32_t scrambled(std::uint32_t bits, std::uint32_t seed)
    {
        bits ^= bits * 0x3d20adeaU;
        bits = (bits + seed) * (seed >> 16U | 1U);
        bits ^= bits * 0x05526c56U;
        return bits ^ bits * 0x53a22864U;
    }

    std::uint32_t m_seed;
    std::uint32_t m_reversedPath;
};

} // namespace patina
