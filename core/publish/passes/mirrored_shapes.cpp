#include "core/publish/passes/passes.h"

#include "core/base/translation.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/publish/draft/made_nodes.h"

namespace patina {
namespace {

bool isMirrored(const FlatScene& flat, const DrawItem& item)
{
    return item.mesh->get()->primitive == Mesh::Primitive::Triangles &&
           glm::determinant(glm::mat3(flat.worldOf(item))) < 0;
}

Mesh mirroredInX(Mesh mesh)
{
    for (std::vector<glm::vec3>* list : {&mesh.positions, &mesh.normals}) {
        for (glm::vec3& vector : *list)
            vector.x = -vector.x;
    }
    for (std::size_t corner = 0; corner < mesh.indices.size(); corner += 3)
        std::swap(mesh.indices[corner + 1], mesh.indices[corner + 2]);
    return mesh;
}

} // namespace

bool hasMirroredShapes(EvaluatedScene& scene)
{
    const FlatScene& flat = scene.flat();
    return std::ranges::any_of(flat.items, [&](const DrawItem& item) { return isMirrored(flat, item); });
}

void undoMirroring(Draft& draft)
{
    std::set<NodePtr> mirrored;
    std::set<NodePtr> upright;
    draft.asEvaluated([&](EvaluatedScene& scene) {
        const FlatScene& flat = scene.flat();
        for (const DrawItem& item : flat.items) {
            if (const Occurrence& shape = flat.occurrences[item.occurrence]; shape.isOwn)
                (isMirrored(flat, item) ? mirrored : upright).insert(shape.node);
        }
    });
    for (const NodePtr& shape : mirrored) {
        Node* geometry = shape->child("geometry");
        if (!geometry || geometry->is(MeshKind::Text))
            continue;
        if (upright.contains(shape) || draft.isWired(*shape) || draft.changes(geometry)) {
            draft.losses.insert(trMessage(
                "a shape with a negative scale is animated, so %1 may show it inside out; give it a positive scale",
                nameOf(draft.viewer)));
            continue;
        }
        // Two mirrors, one in the mesh and one in a Transform, leave the shape where it was.
        const auto turned = std::make_shared<Node>(*shape);
        turned->setName({});
        turned->set("geometry", Value::ofNode(compactFaceSetOf(mirroredInX(draft.meshOf(*shape)))));
        const NodePtr mirror = groupOf("Transform", {turned});
        mirror->set("scale", floatsValue({-1, 1, 1}));
        replaceInPlace(*shape, *mirror);
    }
}

} // namespace patina
