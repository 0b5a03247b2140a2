#include "core/exchange/shared/imported_scene.h"

#include "core/edit/components.h"
#include "core/edit/structure/upright.h"
#include "core/geometry/decomposition.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"

#include <numbers>

namespace patina {
namespace {

/// Makes the names legal and unique, and gives one to whatever is shared.
void nameNodes(Node& content)
{
    std::unordered_map<const Node*, int> uses;
    const std::vector<Node*> nodes = nodesInScope(content);
    for (const Node* node : nodes)
        node->forEachChild([&](const Field&, const NodePtr& child) { ++uses[child.get()]; });
    NameSet names(*Node::make("Scene"));
    for (Node* node : nodes) {
        if (node->name().empty() && uses[node] < 2)
            continue;
        std::string name = node->title();
        std::ranges::replace_if(
            name, [](unsigned char c) { return c > 127 || (std::isalnum(c) == 0 && c != '_'); }, '_');
        node->setName(names.claim(classicName(name)));
    }
}

} // namespace

NodePtr transformOf(const glm::dmat4& matrix)
{
    NodePtr transform = Node::make("Transform");
    setUnlessDefault(*transform, "translation", floatsValue({matrix[3].x, matrix[3].y, matrix[3].z}));
    if (!std::isnormal(glm::determinant(glm::dmat3(matrix)))) {
        transform->set("scale", floatsValue({glm::length(matrix[0]), glm::length(matrix[1]), glm::length(matrix[2])}));
        return transform;
    }
    const Decomposition parts = decomposed(glm::dmat3(matrix));
    setUnlessDefault(*transform, "rotation", rotationValue(parts.turn));
    setUnlessDefault(*transform, "scale",
                     Value(Value::Reals{roundedToDigits(6, parts.scale.x), roundedToDigits(6, parts.scale.y),
                                        roundedToDigits(6, parts.scale.z)}));
    setUnlessDefault(*transform, "scaleOrientation", rotationValue(parts.scaleAxes));
    return transform;
}

NodePtr framingViewpoint(const Box& bounds)
{
    NodePtr viewpoint = Node::make("Viewpoint");
    viewpoint->set("description", Value::ofString(std::string(wholeModelView)));
    if (bounds.radius() > 0) {
        const glm::vec3 middle = bounds.center();
        viewpoint->set("position",
                       floatsValue({middle.x, middle.y, middle.z + bounds.radius() / std::sin(std::numbers::pi / 8)}));
        setUnlessDefault(*viewpoint, "centerOfRotation", floatsValue({middle.x, middle.y, middle.z}));
    }
    return viewpoint;
}

Scene finishedScene(Value::Nodes nodes, const ImportLosses& losses, const QString& path)
{
    Scene scene = Scene::empty();
    scene.content().set("children", Value(std::move(nodes)));
    nameNodes(scene.content());
    Document document(std::move(scene));
    document.edit({}, [&] { declareComponents(document, {document.content()}); });
    Scene finished = document.scene();
    for (const std::string& loss : losses)
        finished.readProblems.push_back({Severity::Warning, ProblemCode::LostInImport, loss, {path}});
    return finished;
}

} // namespace patina
