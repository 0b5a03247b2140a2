#pragma once

#include <QByteArray>

#include <vector>

namespace patina {

// The encodings of EXT_meshopt_compression.

/// Rounds the numbers to multiples of one power of two, which is at most `step` if they are not too large for that.
/// Returns them as the extension's EXPONENTIAL filter holds them.
std::vector<quint32> roundedForMeshopt(std::vector<float>& numbers, float step);
QByteArray meshoptAttributes(const std::vector<quint32>& words, int width);
/// The triangles keep their order and winding, but may start at another corner.
QByteArray meshoptTriangles(const std::vector<std::int32_t>& indices, std::size_t vertexCount);

} // namespace patina
