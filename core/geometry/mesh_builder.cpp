#include "geometry/mesh_builder.h"

#include "geometry/builders.h"

#include <algorithm>

namespace patina {
namespace {

using Builder = Polygons (*)(const Node&, NodeReader&);

Builder builderFor(const NodeType& type)
{
    switch (type.id) {
    case Id("Box"): return buildBox;
    case Id("Sphere"): return buildSphere;
    case Id("Cone"):
    case Id("Cylinder"): return buildRoundSolid;
    case Id("IndexedFaceSet"):
    case Id("IndexedLineSet"): return buildIndexedSet;
    case Id("LineSet"):
    case Id("PointSet"): return buildVertexSet;
    case Id("ElevationGrid"): return buildElevationGrid;
    case Id("Extrusion"): return buildExtrusion;
    case Id("Text"): return buildText;
    default:
        return type.is("X3DComposedGeometryNode") ? buildVertexSet
               : type.component == "Geometry2D"   ? buildPlanar
                                                  : nullptr;
    }
}

void addTextureCoordinates(Mesh& data, const Node* source)
{
    if (source && source->is("TextureCoordinateGenerator")) {
        data.textureCoordinates.push_back({source->string("mapping"), {}, source->shared_from_this()});
    } else if (source && !source->reals("point").empty()) {
        TextureCoordinates& set =
            data.textureCoordinates.emplace_back(TextureCoordinates{source->string("mapping"), {}});
        for (const glm::vec4& point : vectorsIn(*source, "point", glm::vec4(0, 0, 0, 1)))
            set.points.push_back(glm::vec3(point) / (point.w != 0 ? point.w : 1));
    }
}

ShaderAttribute shaderAttributeOf(const Node& source)
{
    ShaderAttribute attribute{source.string("name"), {}};
    const Value::Reals& reals = source.reals("value");
    const auto width = static_cast<std::size_t>(std::clamp(source.integer("numComponents"), 1, 4));
    attribute.values.assign(reals.size() / width, glm::vec4(0, 0, 0, 1));
    for (std::size_t i = 0; i < attribute.values.size() * width; ++i)
        attribute.values[i / width][static_cast<int>(i % width)] = static_cast<float>(reals[i]);
    return attribute;
}

} // namespace

Polygons polygonsWithData(const Node& node, NodeReader& reader)
{
    Polygons polygons;
    Mesh& data = polygons.data;
    data.solid = node.flag("solid");
    polygons.ccw = !node.field("ccw") || node.flag("ccw");
    polygons.creaseAngle = node.real("creaseAngle");
    if (const Node* coordinates = reader.child(node, "coord"))
        data.positions = vectorsIn<glm::vec3>(*coordinates, "point");
    if (const Node* normals = reader.child(node, "normal"))
        data.normals = vectorsIn<glm::vec3>(*normals, "vector");
    if (const Node* colors = reader.child(node, "color")) {
        data.colors = vectorsIn(*colors, "color", glm::vec4(1));
        data.colorsHaveAlpha = colors->is("ColorRGBA") && !data.colors.empty();
    }
    if (const Node* fog = reader.child(node, "fogCoord"))
        std::ranges::transform(fog->reals("depth"), std::back_inserter(data.fogDepths),
                               [](double depth) { return static_cast<float>(depth); });
    if (const Node* texture = reader.child(node, "texCoord")) {
        addTextureCoordinates(data, texture);
        for (const Node* set : reader.children(*texture, "texCoord"))
            addTextureCoordinates(data, set);
    }
    for (const Node* attribute : reader.children(node, "attrib")) {
        if (attribute && attribute->is("FloatVertexAttribute"))
            data.shaderAttributes.push_back(shaderAttributeOf(*attribute));
    }
    return polygons;
}

bool isDrawnGeometry(const NodeType& type)
{
    return builderFor(type) != nullptr;
}

Mesh buildMesh(const Node& geometry, NodeReader& reader)
{
    const Builder build = builderFor(geometry.type());
    return build ? meshOf(build(geometry, reader)) : Mesh();
}

} // namespace patina
