#include "core/geometry/builders.h"

#include <array>
#include <numbers>
#include <numeric>
#include <span>

namespace patina {
namespace {

/// Chooses the entry of a colour, normal or texture list for a corner (19775-1, 13.3.6).
class IndexRule {
public:
    IndexRule(const Node& node, Id indexField, Id perVertexField)
        : m_indices(node.integers(indexField)), m_perVertex(!node.field(perVertexField) || node.flag(perVertexField))
    {
    }

    std::uint32_t operator()(std::uint32_t point, std::size_t corner, std::size_t face) const
    {
        const std::size_t at = m_perVertex ? corner : face;
        if (at < m_indices.size() && m_indices[at] >= 0)
            return static_cast<std::uint32_t>(m_indices[at]);
        return m_perVertex ? point : static_cast<std::uint32_t>(face);
    }

private:
    const Value::Integers& m_indices;
    bool m_perVertex;
};

/// The runs of points that make a set's strips, fans or polylines, or else one run of them all.
std::vector<std::vector<std::uint32_t>> runsOf(const Node& node, std::size_t pointCount)
{
    std::vector<std::vector<std::uint32_t>> runs(1);
    if (node.field("index")) {
        runs.back().reserve(node.integers("index").size());
        for (const std::int32_t index : node.integers("index")) {
            if (index >= 0)
                runs.back().push_back(static_cast<std::uint32_t>(index));
            else
                runs.emplace_back();
        }
        return runs;
    }
    Value::Integers counts{static_cast<std::int32_t>(pointCount)};
    for (const Id field : {Id("stripCount"), Id("fanCount"), Id("vertexCount")})
        counts = node.field(field) ? node.integers(field) : counts;
    std::uint32_t next = 0;
    for (const std::int32_t count : counts) {
        for (int i = 0; i < count && next < pointCount; ++i)
            runs.back().push_back(next++);
        runs.emplace_back();
    }
    return runs;
}

/// For Cortona's AdvancedAppearance, texCoordIndex holds a whole set of indices for each texture. Where it does, this
/// makes a set of coordinates of each, with one for every entry of coordIndex.
bool unrollIndexSets(Mesh& data, const Value::Integers& indices, std::size_t length)
{
    if (length == 0 || indices.size() < 2 * length || data.textureCoordinates.size() != 1 ||
        data.textureCoordinates.front().points.empty())
        return false;
    const std::vector<glm::vec3> points = std::move(data.textureCoordinates.front().points);
    data.textureCoordinates.assign(indices.size() / length, {});
    for (std::size_t i = 0; i < data.textureCoordinates.size() * length; ++i)
        data.textureCoordinates[i / length].points.push_back(
            points[std::min(static_cast<std::size_t>(indices[i]), points.size() - 1)]);
    return true;
}

} // namespace

Polygons buildIndexedSet(const Node& node, NodeReader& reader, VertexChoice entries)
{
    Polygons polygons = polygonsWithData(node, reader, entries);
    polygons.data.primitive = node.is(MeshKind::Polylines) ? Mesh::Primitive::Lines : Mesh::Primitive::Triangles;
    const IndexRule color(node, "colorIndex", "colorPerVertex");
    const IndexRule normal(node, "normalIndex", "normalPerVertex");
    const IndexRule texture(node, "texCoordIndex", {});
    const Value::Integers& indices = node.integers("coordIndex");
    const bool hasIndexSets = unrollIndexSets(polygons.data, node.integers("texCoordIndex"), indices.size());
    const auto faceCount = static_cast<std::size_t>(std::ranges::count(indices, -1));
    polygons.corners.reserve(indices.size() - faceCount);
    polygons.ends.reserve(faceCount + 1);
    std::size_t face = 0;
    for (std::size_t i = 0; i < indices.size(); ++i) {
        if (indices[i] >= 0) {
            const auto point = static_cast<std::uint32_t>(indices[i]);
            polygons.corners.push_back({point, color(point, i, face), normal(point, i, face),
                                        hasIndexSets ? static_cast<std::uint32_t>(i) : texture(point, i, face)});
        } else if (i > 0 && indices[i - 1] >= 0) {
            polygons.endFace();
            ++face;
        }
    }
    polygons.endFace();
    readUsedData(polygons, node, reader);
    return polygons;
}

Polygons buildVertexSet(const Node& node, NodeReader& reader, VertexChoice entries)
{
    const MeshKind topology = node.type().mesh;
    Polygons polygons = polygonsWithData(node, reader, entries);
    polygons.data.primitive = topology == MeshKind::Lines    ? Mesh::Primitive::Lines
                              : topology == MeshKind::Points ? Mesh::Primitive::Points
                                                             : Mesh::Primitive::Triangles;
    polygons.creaseAngle = node.flag("normalPerVertex") ? std::numbers::pi_v<float> : 0;
    const IndexRule color(node, {}, "colorPerVertex");
    const IndexRule normal(node, {}, "normalPerVertex");
    std::size_t face = 0;
    const auto add = [&](std::span<const std::uint32_t> points) {
        for (const std::uint32_t point : points)
            polygons.corners.push_back({point, color(point, 0, face), normal(point, 0, face)});
        polygons.endFace();
        ++face;
    };

    if (topology == MeshKind::Triangles) {
        polygons.corners.reserve(node.integers("index").size());
        polygons.ends.reserve(node.integers("index").size() / 3);
    }
    const std::size_t faceSize = topology == MeshKind::Quads ? 4 : 3;
    for (const std::vector<std::uint32_t>& run : runsOf(node, polygons.data.positions.size())) {
        if (polygons.data.primitive != Mesh::Primitive::Triangles) {
            add(run);
        } else if (topology == MeshKind::Fans) {
            for (std::size_t i = 2; i < run.size(); ++i)
                add(std::array{run[0], run[i - 1], run[i]});
        } else if (topology == MeshKind::Strips) {
            for (std::size_t i = 2; i < run.size(); ++i)
                add(std::array{run[i - 2 + i % 2], run[i - 1 - i % 2], run[i]});
        } else {
            for (std::size_t i = 0; i + faceSize <= run.size(); i += faceSize)
                add(std::span(run).subspan(i, faceSize));
        }
    }
    readUsedData(polygons, node, reader);
    return polygons;
}

Polygons buildElevationGrid(const Node& node, NodeReader& reader)
{
    Polygons polygons = polygonsWithData(node, reader);
    const Value::Reals& heights = node.reals("height");
    const auto columns = static_cast<std::uint32_t>(std::max(node.integer("xDimension"), 0));
    const auto rows = static_cast<std::uint32_t>(std::max(node.integer("zDimension"), 0));
    if (columns < 2 || rows < 2)
        return polygons;
    const glm::vec2 spacing(node.real("xSpacing"), node.real("zSpacing"));
    const IndexRule color(node, {}, "colorPerVertex");
    const IndexRule normal(node, {}, "normalPerVertex");
    TextureCoordinates defaults;
    std::size_t face = 0;
    for (std::uint32_t point = 0; point < heights.size() && point / columns < rows; ++point) {
        const glm::vec2 cell(glm::uvec2(point % columns, point / columns));
        polygons.data.positions.emplace_back(cell.x * spacing.x, heights[point], cell.y * spacing.y);
        defaults.points.emplace_back(cell / glm::vec2(columns - 1, rows - 1), 0);
        if (cell.x == 0 || cell.y == 0)
            continue;
        const auto corner = [&](std::uint32_t p) { return Polygons::Corner{p, color(p, 0, face), normal(p, 0, face)}; };
        polygons.addFace({corner(point - columns - 1), corner(point - 1), corner(point - columns)});
        polygons.addFace({corner(point), corner(point - columns), corner(point - 1)});
        ++face;
    }
    if (polygons.data.textureCoordinates.empty())
        polygons.data.textureCoordinates.push_back(std::move(defaults));
    if (!node.flag("normalPerVertex"))
        polygons.creaseAngle = 0;
    return polygons;
}

} // namespace patina
