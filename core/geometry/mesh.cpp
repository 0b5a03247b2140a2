#include "core/geometry/mesh.h"

#include <limits>

namespace patina {

Mesh Mesh::withNoVertices() const
{
    Mesh mesh;
    mesh.primitive = primitive;
    mesh.solid = solid;
    mesh.colorsHaveAlpha = colorsHaveAlpha;
    mesh.fogDepthsAreDistances = fogDepthsAreDistances;
    mesh.bounds = bounds;
    for (const TextureCoordinates& set : textureCoordinates)
        mesh.textureCoordinates.push_back({set.mapping, {}, set.generator});
    for (const ShaderAttribute& attribute : shaderAttributes)
        mesh.shaderAttributes.push_back({attribute.name, {}});
    return mesh;
}

Mesh Mesh::withOnly(const std::vector<std::uint32_t>& kept) const
{
    constexpr std::uint32_t unused = std::numeric_limits<std::uint32_t>::max();
    Mesh part = withNoVertices();
    part.indices.reserve(kept.size());
    std::vector<std::uint32_t> copies(positions.size(), unused);
    for (const std::uint32_t index : kept) {
        if (copies[index] == unused)
            copies[index] = part.copyVertex(*this, index);
        part.indices.push_back(copies[index]);
    }
    return part;
}

std::uint32_t Mesh::copyVertex(const Mesh& from, std::uint32_t index)
{
    const auto copy = [index](const auto& source, auto& list) {
        if (!source.empty())
            list.push_back(source[index]);
    };
    copy(from.positions, positions);
    copy(from.normals, normals);
    copy(from.colors, colors);
    copy(from.tangents, tangents);
    copy(from.fogDepths, fogDepths);
    for (std::size_t i = 0; i < textureCoordinates.size(); ++i)
        copy(from.textureCoordinates[i].points, textureCoordinates[i].points);
    for (std::size_t i = 0; i < shaderAttributes.size(); ++i)
        copy(from.shaderAttributes[i].values, shaderAttributes[i].values);
    return static_cast<std::uint32_t>(positions.size() - 1);
}

} // namespace patina
