#include "geometry/mesh.h"

namespace patina {

std::uint32_t Mesh::duplicateVertex(std::uint32_t index)
{
    const auto duplicate = [index](auto& list) {
        if (!list.empty())
            list.push_back(list[index]);
    };
    duplicate(positions);
    duplicate(normals);
    duplicate(colors);
    duplicate(tangents);
    duplicate(fogDepths);
    for (TextureCoordinates& set : textureCoordinates)
        duplicate(set.points);
    for (ShaderAttribute& attribute : shaderAttributes)
        duplicate(attribute.values);
    return static_cast<std::uint32_t>(positions.size() - 1);
}

} // namespace patina
