#include "core/geometry/tangents.h"

#include <array>
#include <unordered_map>

namespace patina {

void addTangents(Mesh& mesh, std::size_t coordinateSet)
{
    if (mesh.primitive != Mesh::Primitive::Triangles || coordinateSet >= mesh.textureCoordinates.size() ||
        mesh.textureCoordinates[coordinateSet].points.empty())
        return;
    mesh.tangents.assign(mesh.positions.size(), glm::vec4(0));
    std::unordered_map<std::uint32_t, std::uint32_t> mirrors;

    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        std::array<glm::vec3, 3> p{};
        std::array<glm::vec2, 3> st{};
        for (std::size_t i = 0; i < 3; ++i) {
            p[i] = mesh.positions[mesh.indices[first + i]];
            st[i] = mesh.textureCoordinates[coordinateSet].points[mesh.indices[first + i]];
        }
        const glm::vec2 d1 = st[1] - st[0];
        const glm::vec2 d2 = st[2] - st[0];
        const float area = d1.x * d2.y - d2.x * d1.y;
        const glm::vec3 alongS = ((p[1] - p[0]) * d2.y - (p[2] - p[0]) * d1.y) * glm::sign(area);
        const glm::vec3 alongT = ((p[2] - p[0]) * d1.x - (p[1] - p[0]) * d2.x) * glm::sign(area);
        if (glm::length(alongS) == 0)
            continue;

        for (std::size_t i = 0; i < 3; ++i) {
            std::uint32_t& index = mesh.indices[first + i];
            const float side = glm::dot(glm::cross(mesh.normals[index], alongS), alongT) < 0 ? -1 : 1;
            if (mesh.tangents[index].w == -side) {
                const auto [mirror, isNew] = mirrors.try_emplace(index);
                if (isNew)
                    mesh.tangents[mirror->second = mesh.copyVertex(mesh, index)] = glm::vec4(0);
                index = mirror->second;
            }
            // Weighted by the corner's angle, as in MikkTSpace, so that how a face was cut up does not matter.
            const glm::vec3 a = p[(i + 1) % 3] - p[i];
            const glm::vec3 b = p[(i + 2) % 3] - p[i];
            const float angle = std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b));
            mesh.tangents[index] = glm::vec4(glm::vec3(mesh.tangents[index]) + glm::normalize(alongS) * angle, side);
        }
    }
}

} // namespace patina
