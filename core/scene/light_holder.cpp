#include "core/scene/light_holder.h"

namespace patina {

NodePtr emptyLightHolder()
{
    // X3DOM gives up on a scene that has a PointSet with no Coordinate.
    const NodePtr points = Node::make("PointSet");
    points->set("coord", Value::ofNode(Node::make("Coordinate")));
    const NodePtr shape = Node::make("Shape");
    shape->set("geometry", Value::ofNode(points));
    NodePtr holder = Node::make("Group");
    holder->set("children", Value::ofNode(shape));
    return holder;
}

bool isPlaceholderShape(const Node& node)
{
    const Node* points = node.is(NodeRole::Shape) ? node.child("geometry") : nullptr;
    if (!points || !points->is(MeshKind::Points) || node.child("appearance"))
        return false;
    const Node* coordinates = points->child("coord");
    return !coordinates || (coordinates->kind() == Id("Coordinate") && coordinates->reals("point").empty());
}

NodePtr heldLight(const Node& node)
{
    if (node.kind() != Id("Group"))
        return nullptr;
    const Value::Nodes& children = node.children("children");
    const bool holds =
        children.size() == 2 && children.front()->is(LightKind::Environment) && isPlaceholderShape(*children.back());
    return holds ? children.front() : nullptr;
}

} // namespace patina
