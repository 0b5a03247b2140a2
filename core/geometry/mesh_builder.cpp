#include "core/geometry/mesh_builder.h"

#include "core/geometry/builders.h"

#include <algorithm>

namespace patina {
namespace {

using Builder = Polygons (*)(const Node&, NodeReader&);

template <Topology Kind> Polygons buildSetOf(const Node& node, NodeReader& reader)
{
    return buildVertexSet(node, reader, Kind);
}

Builder builderFor(const NodeType& type)
{
    switch (type.id) {
    case Id("Box"): return buildBox;
    case Id("Sphere"): return buildSphere;
    case Id("Cone"):
    case Id("Cylinder"): return buildRoundSolid;
    case Id("IndexedFaceSet"):
    case Id("IndexedLineSet"): return buildIndexedSet;
    case Id("TriangleSet"):
    case Id("IndexedTriangleSet"): return buildSetOf<Topology::Triangles>;
    case Id("QuadSet"):
    case Id("IndexedQuadSet"): return buildSetOf<Topology::Quads>;
    case Id("TriangleStripSet"):
    case Id("IndexedTriangleStripSet"): return buildSetOf<Topology::Strips>;
    case Id("TriangleFanSet"):
    case Id("IndexedTriangleFanSet"): return buildSetOf<Topology::Fans>;
    case Id("LineSet"): return buildSetOf<Topology::Lines>;
    case Id("PointSet"): return buildSetOf<Topology::Points>;
    case Id("ElevationGrid"): return buildElevationGrid;
    case Id("Extrusion"): return buildExtrusion;
    case Id("Text"): return buildText;
    case Id("Plane"): return buildPlane;
    case Id("Torus"): return buildTorus;
    default: return type.component == "Geometry2D" ? buildPlanar : nullptr;
    }
}

/// The parts of a geometry that are read. Others, such as a GeoCoordinate, would be misread.
constexpr std::array<Id, 15> geometryParts{"Coordinate",
                                           "CoordinateDouble",
                                           "Color",
                                           "ColorRGBA",
                                           "Normal",
                                           "FogCoordinate",
                                           "TextureCoordinate",
                                           "TextureCoordinate3D",
                                           "TextureCoordinate4D",
                                           "TextureCoordinateGenerator",
                                           "MultiTextureCoordinate",
                                           "FloatVertexAttribute",
                                           "Matrix3VertexAttribute",
                                           "Matrix4VertexAttribute",
                                           "FontStyle"};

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

void addShaderAttribute(Mesh& data, const Node& source)
{
    const Value::Reals& reals = source.reals("value");
    const int columns = source.is("Matrix4VertexAttribute") ? 4 : source.is("Matrix3VertexAttribute") ? 3 : 1;
    const int rows = columns > 1 ? columns : std::clamp(source.integer("numComponents"), 1, 4);
    for (int column = 0; column < columns; ++column) {
        ShaderAttribute& attribute = data.shaderAttributes.emplace_back();
        attribute.name = column == 0 ? source.string("name") : "";
        for (std::ptrdiff_t at = column * rows; at + rows <= std::ssize(reals); at += columns * rows) {
            glm::vec4& value = attribute.values.emplace_back(0, 0, 0, 1);
            for (int row = 0; row < rows; ++row)
                value[row] = static_cast<float>(reals[at + row]);
        }
    }
}

} // namespace

Polygons polygonsWithData(const Node& node, NodeReader& reader)
{
    Polygons polygons;
    Mesh& data = polygons.data;
    data.solid = node.flag("solid");
    polygons.ccw = !node.field("ccw") || node.flag("ccw");
    polygons.creaseAngle = node.real("creaseAngle");
    if (const Node* coordinates = geometryPart(reader, node, "coord"))
        data.positions = vectorsIn<glm::vec3>(*coordinates, "point");
    if (const Node* normals = geometryPart(reader, node, "normal"))
        data.normals = vectorsIn<glm::vec3>(*normals, "vector");
    if (const Node* colors = geometryPart(reader, node, "color")) {
        data.colors = vectorsIn(*colors, "color", glm::vec4(1));
        data.colorsHaveAlpha = colors->is("ColorRGBA") && !data.colors.empty();
    }
    if (const Node* fog = geometryPart(reader, node, "fogCoord"))
        std::ranges::transform(fog->reals("depth"), std::back_inserter(data.fogDepths),
                               [](double depth) { return static_cast<float>(depth); });
    if (const Node* texture = geometryPart(reader, node, "texCoord")) {
        addTextureCoordinates(data, texture);
        for (const Node* set : reader.children(*texture, "texCoord"))
            addTextureCoordinates(data, set);
    }
    for (const Node* attribute : reader.children(node, "attrib")) {
        if (attribute && isGeometryPart(attribute->type()))
            addShaderAttribute(data, *attribute);
    }
    return polygons;
}

bool isGeometryPart(const NodeType& type)
{
    return std::ranges::count(geometryParts, type.id) > 0;
}

const Node* geometryPart(NodeReader& reader, const Node& geometry, Id field)
{
    const Node* part = reader.child(geometry, field);
    return part && isGeometryPart(part->type()) ? part : nullptr;
}

bool isDrawnGeometry(const NodeType& type)
{
    return builderFor(type) != nullptr;
}

Polygons buildPolygons(const Node& geometry, NodeReader& reader)
{
    return builderFor(geometry.type())(geometry, reader);
}

Mesh buildMesh(const Node& geometry, NodeReader& reader)
{
    const Builder build = builderFor(geometry.type());
    return build ? meshOf(build(geometry, reader)) : Mesh();
}

} // namespace patina
