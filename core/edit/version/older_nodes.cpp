#include "core/edit/version/older_nodes.h"

#include "core/base/color.h"
#include "core/geometry/mesh_builder.h"
#include "core/geometry/transforms.h"
#include "core/material/layers.h"

#include <algorithm>

namespace patina {

namespace {

/// Returns a node of another type, with the same name and the fields that both types have.
NodePtr retyped(const Node& node, Id type)
{
    NodePtr made = Node::make(type);
    made->setName(node.name());
    for (const auto& [field, value] : node.setFields()) {
        if (const Field* same = made->field(field->id); same && same->type == field->type)
            made->set(*same, value);
    }
    return made;
}

/// Works like retyped, and converts `fields`, whose elements are wider or of another precision, by keeping their first
/// numbers.
NodePtr narrowed(const Node& node, Id type, std::initializer_list<Id> fields)
{
    NodePtr made = retyped(node, type);
    for (const Id id : fields) {
        const std::size_t from = node.field(id)->type.width();
        const std::size_t to = made->field(id)->type.width();
        Value::Reals kept;
        for (std::size_t i = 0; i < node.reals(id).size(); ++i) {
            if (i % from < to)
                kept.push_back(node.reals(id)[i]);
        }
        made->set(id, Value(std::move(kept)));
    }
    return made;
}

Value asSrgb(const Value& linear)
{
    Value::Reals color = linear.reals();
    std::ranges::transform(color, color.begin(), [](double channel) { return roundedTo(3, toSrgb(channel)); });
    return Value(std::move(color));
}

NodePtr plainMaterialFor(const Node& node)
{
    NodePtr material = retyped(node, "Material");
    const MaterialKind& kind = *materialKindOf(node.type());
    if (kind.shading == Shading::Unlit) {
        material->set("diffuseColor", Value(Value::Reals{0, 0, 0}));
        material->set("emissiveColor", node.value(kind.color().field));
    } else if (kind.colorSpace == ColorSpace::Linear) {
        material->set("diffuseColor", asSrgb(node.value(kind.color().field)));
        material->set("emissiveColor", asSrgb(node.value("emissiveColor")));
        material->set("diffuseTexture", node.value(kind.colorSlot()->field));
        imitateGlass(node, *material);
    }
    return material;
}

/// Makes a Coordinate, Normal or TextureCoordinate.
Value pointsNode(Id type, const std::vector<glm::vec3>& points)
{
    constexpr int floatDigits = 7;
    const NodePtr node = Node::make(type);
    const Field& list = node->requiredField(type == Id("Normal") ? Id("vector") : Id("point"));
    const auto width = static_cast<int>(list.type.width());
    Value::Reals numbers;
    for (const glm::vec3& point : points) {
        for (int i = 0; i < width; ++i)
            numbers.push_back(roundedToDigits(floatDigits, point[i]));
    }
    node->set(list, Value(std::move(numbers)));
    return Value::ofNode(node);
}

Value colorsNode(const Mesh& data)
{
    const NodePtr node = Node::make(data.colorsHaveAlpha ? Id("ColorRGBA") : Id("Color"));
    Value::Reals numbers;
    for (const glm::vec4& color : data.colors) {
        for (int i = 0; i < (data.colorsHaveAlpha ? 4 : 3); ++i)
            numbers.push_back(roundedTo(4, std::clamp(color[i], 0.F, 1.F)));
    }
    node->set("color", Value(std::move(numbers)));
    return Value::ofNode(node);
}

/// Returns one index for each face, or no value if the indices only count up, as they do by default.
Value faceIndices(const Polygons& polygons, std::uint32_t Polygons::Corner::* data)
{
    Value::Integers indices;
    bool countsUp = true;
    for (const std::size_t end : polygons.ends) {
        countsUp = countsUp && polygons.corners[end - 1].*data == indices.size();
        indices.push_back(static_cast<std::int32_t>(polygons.corners[end - 1].*data));
    }
    return countsUp ? Value() : Value(std::move(indices));
}

/// The result keeps the geometry's Coordinate, Color and Normal nodes, and so also the routes to those nodes.
NodePtr indexedSetFor(const Node& geometry, Expansion& expansion)
{
    NodeReader reader(expansion);
    const Polygons polygons = buildPolygons(geometry, reader);
    // In a prototype's body the points may not be known yet.
    if (polygons.ends.empty() && geometry.isSet("IS"))
        return nullptr;
    const Mesh& data = polygons.data;
    const bool hasFaces = data.primitive == Mesh::Primitive::Triangles;
    NodePtr set = retyped(geometry, hasFaces                                   ? Id("IndexedFaceSet")
                                    : data.primitive == Mesh::Primitive::Lines ? Id("IndexedLineSet")
                                                                               : Id("PointSet"));
    const bool isBinary = geometry.is(MeshKind::Binary);
    if (!geometry.field("coord") || isBinary) {
        set->set("coord", pointsNode("Coordinate", data.positions));
        if ((geometry.is(MeshKind::Torus) || isBinary) && !data.normals.empty())
            set->set("normal", pointsNode("Normal", data.normals));
        if (!data.colors.empty())
            set->set("color", colorsNode(data));
        if (hasFaces && !data.textureCoordinates.empty())
            set->set("texCoord", pointsNode("TextureCoordinate", data.textureCoordinates.front().points));
    }
    if (set->is(MeshKind::Points))
        return set;

    Value::Integers indices;
    std::size_t corner = 0;
    for (const std::size_t end : polygons.ends) {
        for (; corner < end; ++corner)
            indices.push_back(static_cast<std::int32_t>(polygons.corners[corner].point));
        indices.push_back(-1);
    }
    set->set("coordIndex", Value(std::move(indices)));
    if (!hasFaces)
        return set;

    if (!set->flag("colorPerVertex") && set->isSet("color"))
        set->set("colorIndex", faceIndices(polygons, &Polygons::Corner::color));
    if (!set->flag("normalPerVertex") && set->isSet("normal"))
        set->set("normalIndex", faceIndices(polygons, &Polygons::Corner::normal));
    if (polygons.creaseAngle > 0 && !set->isSet("normal"))
        set->set("creaseAngle", Value::ofReal(3.1416));
    if (!data.solid)
        set->set("solid", Value::ofBool(false));
    if (geometry.is("ArcClose2D"))
        set->set("convex", Value::ofBool(false));
    return set;
}

NodePtr groupFor(const Node& node)
{
    NodePtr group = retyped(node, isTransforming(node) ? Id("Transform") : Id("Group"));
    Value::Nodes children;
    for (const Field* field : node.type().childFields)
        std::ranges::copy(node.value(*field).nodes(), std::back_inserter(children));
    group->set("children", Value(std::move(children)));
    return group;
}

NodePtr backgroundFor(const Node& node)
{
    NodePtr background = retyped(node, "Background");
    for (const std::string side : {"front", "back", "left", "right", "top", "bottom"}) {
        if (const Node* texture = node.child(Id::of(side + "Texture")); texture && texture->is(TextureKind::Image))
            background->set(Id::of(side + "Url"), texture->value("url"));
    }
    return background;
}

NodePtr firstOf(const Node& node, Id field)
{
    return node.children(field).empty() ? nullptr : node.children(field).front();
}

} // namespace

NodePtr olderEquivalent(const Node& node, Expansion& expansion)
{
    switch (node.kind()) {
    case Id("ColorRGBA"): return narrowed(node, "Color", {"color"});
    case Id("CoordinateDouble"): return narrowed(node, "Coordinate", {"point"});
    case Id("TextureCoordinate3D"):
    case Id("TextureCoordinate4D"): return narrowed(node, "TextureCoordinate", {"point"});
    case Id("TextureTransform3D"): return narrowed(node, "TextureTransform", {"center", "scale", "translation"});
    case Id("MultiTexture"): return firstOf(node, "texture");
    case Id("MultiTextureCoordinate"): return firstOf(node, "texCoord");
    case Id("MultiTextureTransform"): return firstOf(node, "textureTransform");
    case Id("TextureBackground"): return backgroundFor(node);
    case Id("OrthoViewpoint"): return retyped(node, "Viewpoint");
    default: break;
    }
    if (node.is(NodeRole::Material))
        return plainMaterialFor(node);
    if (node.type().isDrawnAs(NodeRole::Geometry))
        return indexedSetFor(node, expansion);
    return node.type().childFields.empty() ? nullptr : groupFor(node);
}

} // namespace patina
