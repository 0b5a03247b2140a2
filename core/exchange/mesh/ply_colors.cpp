#include "core/exchange/mesh/ply_colors.h"

#include <numbers>
#include <span>

namespace patina {
namespace {

/// The range of the numbers in some colour channels.
struct PlyLevels {
    double lowest = 0;
    double highest = 0;
    bool areWhole = true;

    explicit PlyLevels(std::span<const PlyProperty* const> channels)
    {
        for (const PlyProperty* channel : channels) {
            // Bytes need no scanning, and large scans use bytes.
            for (std::size_t i = 0; channel->type != PlyProperty::Type::Uint8 && i < channel->values.size(); ++i) {
                const double level = channel->values[i];
                lowest = std::min(lowest, level);
                highest = std::max(highest, level);
                areWhole = areWhole && level == std::floor(level);
            }
        }
    }

    /// The number that stands for full strength.
    double full(PlyProperty::Type type) const
    {
        using enum PlyProperty::Type;
        // Some programs declare a signed type, and write unsigned numbers.
        const auto ofSigned = [&](double most) { return lowest < 0 || highest > most ? 2 * most + 1 : most; };
        switch (type) {
        case Uint8: return 255;
        case Uint16: return 65535;
        case Int8: return ofSigned(127);
        case Int16: return ofSigned(32767);
        // No program has 32 bits of colour. Programs that write "int" have bytes or 16 bits.
        case Int32:
        case Uint32: break;
        // Some programs write bytes as floats, too. Others have highlights of a little over 1.
        case Float32:
        case Float64:
            if (highest <= (areWhole ? 1 : 16))
                return 1;
        }
        return highest <= 255 ? 255 : highest <= 65535 ? 65535 : type == Uint32 ? 4294967295.0 : 2147483647.0;
    }
};

} // namespace

std::vector<glm::vec4> plyColors(const PlyChannels& channels, std::size_t count)
{
    std::vector<glm::vec4> colors(count, glm::vec4(1));
    const PlyLevels ofColor{std::span(channels).first(3)};
    for (int part = 0; part < 4 && channels.at(part); ++part) {
        const PlyProperty& channel = *channels.at(part);
        const double full = (part < 3 ? ofColor : PlyLevels{std::span(channels).last(1)}).full(channel.type);
        const double wrap = channel.type <= PlyProperty::Type::Int16 ? full + 1 : 0;
        for (std::size_t i = 0; i < count; ++i)
            colors[i][part] = static_cast<float>((channel.values[i] + (channel.values[i] < 0 ? wrap : 0)) / full);
    }
    return colors;
}

std::vector<glm::vec4> splatColors(const PlyChannels& channels, std::size_t count)
{
    // Kerbl and others, 2023: a colour is the constant spherical harmonic about grey, and an opacity is a logit.
    constexpr double constantHarmonic = std::numbers::inv_sqrtpi / 2;
    std::vector<glm::vec4> colors(count, glm::vec4(1));
    for (std::size_t i = 0; i < count; ++i) {
        for (int part = 0; part < 3; ++part)
            colors[i][part] = static_cast<float>(0.5 + constantHarmonic * channels.at(part)->values[i]);
        if (channels[3])
            colors[i].a = static_cast<float>(1 / (1 + std::exp(-channels[3]->values[i])));
    }
    return colors;
}

} // namespace patina
