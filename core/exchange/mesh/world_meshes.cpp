#include "core/exchange/mesh/world_meshes.h"

#include "core/base/translation.h"

#include <algorithm>

namespace patina {

void forEachSurface(EvaluatedScene& scene, ExportLosses& losses, const Progress& proceeds,
                    const std::function<void(const DrawItem&, const Mesh&)>& visit)
{
    const std::vector<DrawItem>& items = scene.flat().items;
    for (const DrawItem& item : items) {
        reportProgress(proceeds, static_cast<double>(&item - items.data()) / static_cast<double>(items.size()));
        if (!scene.flat().isShown(item))
            continue;
        if (item.baked != BakedPart::None)
            losses.insert(trMessage("the bake is left out"));
        if (item.isWeather)
            losses.insert(trMessage("the weather is left out"));
        if (item.isBakedShadow() || item.isWeather)
            continue;
        const DrawItem unbaked = scene.unbaked(item);
        Mesh mesh = *unbaked.mesh->get();
        if (mesh.primitive != Mesh::Primitive::Triangles) {
            losses.insert(trMessage("lines and points are left out"));
            continue;
        }
        const glm::mat4 world = scene.flat().worldOf(item);
        const glm::mat3 forNormals = glm::transpose(glm::inverse(glm::mat3(world)));
        for (glm::vec3& point : mesh.positions)
            point = world * glm::vec4(point, 1);
        for (glm::vec3& normal : mesh.normals) {
            const glm::vec3 turned = glm::normalize(forNormals * normal);
            normal = std::isfinite(turned.x) ? turned : normal;
        }
        if (glm::determinant(world) < 0)
            std::ranges::reverse(mesh.indices);
        visit(unbaked, mesh);
    }
}

} // namespace patina
