#include "core/geometry/builders.h"

#include <algorithm>

namespace patina {
namespace {

using Picks = std::vector<std::uint32_t>;

void addTextureCoordinates(Mesh& data, const Node* source, const Picks* picks)
{
    if (source && source->is("TextureCoordinateGenerator")) {
        data.textureCoordinates.push_back({source->string("mapping"), {}, source->shared_from_this()});
    } else if (source && !source->reals("point").empty()) {
        TextureCoordinates& set =
            data.textureCoordinates.emplace_back(TextureCoordinates{source->string("mapping"), {}});
        if (!source->is("TextureCoordinate4D")) {
            set.points = vectorsIn(*source, "point", glm::vec3(0), picks);
            return;
        }
        for (const glm::vec4& point : vectorsIn(*source, "point", glm::vec4(0, 0, 0, 1), picks))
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

/// Which entries of each list to read; null for all.
struct Selection {
    const Picks* points = nullptr;
    const Picks* normals = nullptr;
    const Picks* colors = nullptr;
    const Picks* textures = nullptr;
};

void readData(Mesh& data, const Node& node, NodeReader& reader, const Selection& wanted)
{
    if (const Node* coordinates = geometryPart(reader, node, "coord"))
        data.positions = vectorsIn(*coordinates, "point", glm::vec3(0), wanted.points);
    if (const Node* normals = geometryPart(reader, node, "normal"))
        data.normals = vectorsIn(*normals, "vector", glm::vec3(0), wanted.normals);
    if (const Node* colors = geometryPart(reader, node, "color")) {
        data.colors = vectorsIn(*colors, "color", glm::vec4(1), wanted.colors);
        data.colorsHaveAlpha = colors->is("ColorRGBA") && !data.colors.empty();
    }
    if (const Node* fog = geometryPart(reader, node, "fogCoord"))
        std::ranges::transform(fog->reals("depth"), std::back_inserter(data.fogDepths),
                               [](double depth) { return static_cast<float>(depth); });
    if (const Node* texture = geometryPart(reader, node, "texCoord")) {
        addTextureCoordinates(data, texture, wanted.textures);
        for (const Node* set : reader.children(*texture, "texCoord"))
            addTextureCoordinates(data, set, wanted.textures);
    }
    for (const Node* attribute : reader.children(node, "attrib")) {
        if (attribute && attribute->type().isDrawnAs(NodeRole::GeometryPart))
            addShaderAttribute(data, *attribute);
    }
}

/// Returns the number of a set's points if it is worth reading only the points that it uses, and otherwise 0.
std::size_t pointsToLeave(const Node& set, NodeReader& reader)
{
    const std::size_t used = set.integers("coordIndex").size() + set.integers("index").size();
    const Node* coordinates = used > 0 ? geometryPart(reader, set, "coord") : nullptr;
    const std::size_t count = coordinates ? coordinates->reals("point").size() / 3 : 0;
    // Fog depths, attributes and Cortona's sets of indices are read as wholes.
    const bool isPlain =
        !set.child("fogCoord") && !set.child("attrib") && set.integers("texCoordIndex").size() < 2 * used;
    return count > 4 * used && isPlain ? count : 0;
}

/// Renumbers from 0 the entries of one list that the corners use, and returns their old numbers.
Picks renumberCorners(std::vector<Polygons::Corner>& corners, std::uint32_t Polygons::Corner::* list)
{
    Picks picks;
    std::ranges::transform(corners, std::back_inserter(picks), list);
    std::ranges::sort(picks);
    picks.erase(std::ranges::unique(picks).begin(), picks.end());
    for (Polygons::Corner& corner : corners)
        corner.*list = static_cast<std::uint32_t>(std::ranges::lower_bound(picks, corner.*list) - picks.begin());
    return picks;
}

} // namespace

Polygons polygonsWithData(const Node& node, NodeReader& reader, VertexChoice entries)
{
    Polygons polygons;
    polygons.data.solid = node.flag("solid");
    polygons.ccw = !node.field("ccw") || node.flag("ccw");
    polygons.creaseAngle = node.real("creaseAngle");
    polygons.unreadPoints = entries == VertexChoice::Used ? pointsToLeave(node, reader) : 0;
    if (polygons.unreadPoints == 0)
        readData(polygons.data, node, reader, {});
    return polygons;
}

void readUsedData(Polygons& polygons, const Node& node, NodeReader& reader)
{
    if (std::exchange(polygons.unreadPoints, 0) == 0)
        return;
    using Corner = Polygons::Corner;
    const Picks points = renumberCorners(polygons.corners, &Corner::point);
    const Picks colors = renumberCorners(polygons.corners, &Corner::color);
    const Picks textures = renumberCorners(polygons.corners, &Corner::texture);
    // A corner with a missing normal gets its face's normal, instead of the last of the list.
    Picks normals = renumberCorners(polygons.corners, &Corner::normal);
    const Node* given = geometryPart(reader, node, "normal");
    std::erase_if(normals, [&](std::uint32_t index) { return !given || index >= given->reals("vector").size() / 3; });
    readData(polygons.data, node, reader, {&points, &normals, &colors, &textures});
}

const Node* geometryPart(NodeReader& reader, const Node& geometry, Id field)
{
    const Node* part = reader.child(geometry, field);
    // Another part, such as a GeoCoordinate, would be misread.
    return part && part->type().isDrawnAs(NodeRole::GeometryPart) ? part : nullptr;
}

} // namespace patina
