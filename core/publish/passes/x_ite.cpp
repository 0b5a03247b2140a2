#include "core/publish/passes/passes.h"

#include "core/base/translation.h"
#include "core/evaluate/scene_lighting.h"
#include "core/exchange/shared/portable_shapes.h"
#include "core/publish/draft/made_nodes.h"

namespace patina {

void fitToXite(Draft& draft)
{
    ImportedModel still;
    for (const NodePtr& shape : draft.nodes(NodeRole::Shape)) {
        if (draft.changes(shape.get()) || !shape->child("geometry"))
            continue;
        still.nodes.push_back(shape);
        // A normal map is turned the right way up by its texture coordinates, so those must be written out.
        const ResolvedAppearance look = draft.lookOf(*shape);
        const TextureStage* normalMap = look.tangentStage();
        if (normalMap && glm::determinant(glm::mat2(normalMap->transform)) > 0 &&
            !shape->child("geometry")->child("texCoord") &&
            draft.meshOf(*shape).primitive == Mesh::Primitive::Triangles)
            shape->set("geometry", Value::ofNode(compactFaceSetOf(draft.meshOf(*shape))));
    }
    makeShapesPortable(still);
}

void brightenLampsForXite(Draft& draft)
{
    std::map<NodePtr, float> distances;
    bool lightsPhong = false;
    draft.asEvaluated([&](EvaluatedScene& scene) {
        const FlatScene& flat = scene.flat();
        Box physical;
        for (const DrawItem& item : flat.items) {
            lightsPhong = lightsPhong || item.appearance->get().shading == Shading::Phong;
            if (item.appearance->get().shading == Shading::Physical)
                physical.add(item.mesh->get()->bounds.transformed(flat.worldOf(item)));
        }
        for (const Occurrence& light : flat.occurrences) {
            if (physical.isEmpty() || !(light.node->is(LightKind::Point) || light.node->is(LightKind::Spot)))
                continue;
            const Box near = physical.transformed(glm::inverse(light.world));
            const glm::vec3 place = light.node->vec3("location");
            distances[light.node] =
                std::max(glm::distance(place, glm::clamp(place, near.low, near.high)), near.radius() / 2);
        }
    });
    if (distances.empty())
        return;
    draft.losses.insert(
        lightsPhong
            ? trMessage("X_ITE dims lamps on physical materials by their distance; publish a page, which corrects that")
            : trMessage("X_ITE dims lamps by their distance, so each is right only for the nearest shapes; publish a "
                        "page, which corrects that"));
    for (const auto& [lamp, distance] : lightsPhong ? decltype(distances)() : distances)
        lamp->set("intensity", floatsValue({lamp->real("intensity") * distance * distance}));
}

} // namespace patina
