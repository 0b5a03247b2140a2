#include "core/exchange/gltf/writer/gltf_meshopt.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <cmath>
#include <mutex>

namespace patina {
namespace {

/// The library's defaults are other versions than those that the extension allows.
void chooseVersions()
{
    static std::once_flag chosen;
    std::call_once(chosen, [] {
        meshopt_encodeVertexVersion(0);
        meshopt_encodeIndexVersion(1);
    });
}

} // namespace

std::vector<quint32> roundedForMeshopt(std::vector<float>& numbers, float step)
{
    constexpr int mantissaBits = 22;
    float largest = 0;
    for (const float number : numbers)
        largest = std::max(largest, std::abs(number));
    const int exponent = std::clamp(
        std::max(std::ilogb(std::max(step, 1e-30F)), std::ilogb(std::max(largest, 1e-30F)) + 1 - mantissaBits), -100,
        100);
    std::vector<quint32> words;
    words.reserve(numbers.size());
    for (float& number : numbers) {
        const long mantissa = std::lround(std::ldexp(number, -exponent));
        number = std::ldexp(static_cast<float>(mantissa), exponent);
        words.push_back(static_cast<quint32>(exponent) << 24U | (static_cast<quint32>(mantissa) & 0xFFFFFFU));
    }
    return words;
}

QByteArray meshoptAttributes(const std::vector<quint32>& words, int width)
{
    chooseVersions();
    const std::size_t count = words.size() / width;
    const std::size_t stride = width * sizeof(quint32);
    QByteArray packed(static_cast<qsizetype>(meshopt_encodeVertexBufferBound(count, stride)), 0);
    packed.resize(static_cast<qsizetype>(meshopt_encodeVertexBuffer(reinterpret_cast<uchar*>(packed.data()),
                                                                    packed.size(), words.data(), count, stride)));
    return packed;
}

QByteArray meshoptTriangles(const std::vector<std::int32_t>& indices, std::size_t vertexCount)
{
    chooseVersions();
    QByteArray packed(static_cast<qsizetype>(meshopt_encodeIndexBufferBound(indices.size(), vertexCount)), 0);
    packed.resize(static_cast<qsizetype>(meshopt_encodeIndexBuffer(reinterpret_cast<uchar*>(packed.data()),
                                                                   packed.size(), indices.data(), indices.size())));
    return packed;
}

} // namespace patina
