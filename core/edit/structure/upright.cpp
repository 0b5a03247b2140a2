#include "core/edit/structure/upright.h"

#include "core/base/translation.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/edit/structure/route_edits.h"
#include "core/geometry/transforms.h"
#include "core/scene/graph.h"
#include "core/scene/light_holder.h"

#include <algorithm>

namespace patina {

namespace {

constexpr double quarterTurn = 1.570796;

bool belongsToSurroundings(const Node& node)
{
    return node.has(TypeTrait::Placeless) || heldLight(node);
}

/// Whether a node holds only the scene's surroundings, like the Transform that turns the sky.
bool holdsOnlySurroundings(const Node& node)
{
    const Value::Nodes& children = node.children("children");
    return belongsToSurroundings(node) || (!children.empty() && std::ranges::all_of(children, [](const NodePtr& child) {
               return holdsOnlySurroundings(*child);
           }));
}

bool isRouted(Document& document, const Path& path)
{
    return std::ranges::any_of(routesAt(document, path),
                               [&](const NodePtr& route) { return route->string("toNode") == path.node()->name(); });
}

void lookFromFront(Document& document, const NodePtr& viewpoint)
{
    const glm::dvec3 center = viewpoint->vec3("centerOfRotation");
    const double distance = glm::distance(center, glm::dvec3(viewpoint->vec3("position")));
    document.setField(viewpoint, "position", shortValue(center - glm::dvec3(0, distance, 0)));
    document.setField(viewpoint, "orientation", Value(Value::Reals{1, 0, 0, quarterTurn}));
}

} // namespace

std::vector<Path> sceneObjects(const Document& document)
{
    const Path scene(document.content());
    const Field& field = scene.node()->requiredField("children");
    std::vector<Path> objects;
    for (std::size_t i = 0; i < scene.node()->children("children").size(); ++i) {
        if (Path path = scene.child(field, i);
            !path.node()->type().isStatement() && !holdsOnlySurroundings(*path.node()))
            objects.push_back(std::move(path));
    }
    return objects;
}

Path standUpright(Document& document, const std::vector<Path>& objects)
{
    if (objects.empty())
        throw EditError(trMessage("there is nothing to stand upright"));
    Path holder = objects.front();
    document.edit(tr("Stand upright"), [&] {
        const Node& first = *holder.node();
        if (objects.size() > 1 || !first.is("Transform") || document.useCount(first) > 1 ||
            localMatrix(first) != glm::dmat4(1) || isRouted(document, holder))
            holder = groupNodes(document, objects);
        document.setField(holder.node(), "rotation", Value(Value::Reals{1, 0, 0, -quarterTurn}));
        for (Node* node : nodesInScope(*holder.node())) {
            if (node->is("Viewpoint") && node->string("description") == wholeModelView && !node->isSet("orientation"))
                document.editWithoutKeys({}, [&] { lookFromFront(document, node->shared_from_this()); });
        }
    });
    return holder;
}

} // namespace patina
