#pragma once

#include "core/geometry/polygons.h"
#include "core/resolve/expansion.h"

namespace patina {

Polygons buildBox(const Node& node, NodeReader& reader);
Polygons buildSphere(const Node& node, NodeReader& reader);
/// Cone and Cylinder.
Polygons buildRoundSolid(const Node& node, NodeReader& reader);
/// Which entries of a set's vertex lists are read. With only the used ones, the corners' indices are not the file's.
enum class VertexChoice : std::uint8_t { All, Used };

/// IndexedFaceSet and IndexedLineSet.
Polygons buildIndexedSet(const Node& node, NodeReader& reader, VertexChoice entries);
/// The sets whose runs of points make triangles, quads, strips, fans, lines or points.
Polygons buildVertexSet(const Node& node, NodeReader& reader, VertexChoice entries);
Polygons buildElevationGrid(const Node& node, NodeReader& reader);
Polygons buildExtrusion(const Node& node, NodeReader& reader);
/// All of the Geometry2D component.
Polygons buildPlanar(const Node& node, NodeReader& reader);
Polygons buildText(const Node& node, NodeReader& reader);
// X3DOM's own.
Polygons buildPlane(const Node& node, NodeReader& reader);
Polygons buildTorus(const Node& node, NodeReader& reader);

/// The node in a geometry's field, if it is of a type that is read.
const Node* geometryPart(NodeReader& reader, const Node& geometry, Id field);

/// Faces with no corners yet, and the node's coordinates, colours, normals and other vertex data. Where `Used` is asked
/// for, and the node uses few of its points, the data is left for readUsedData.
Polygons polygonsWithData(const Node& node, NodeReader& reader, VertexChoice entries = VertexChoice::All);
/// Reads what the corners use, if that was left, and numbers them anew. Thousands of shapes may share one long list.
void readUsedData(Polygons& polygons, const Node& node, NodeReader& reader);

/// A field's elements as vectors, filled up from `padding`. `picks`, if given, are the indices of those that are
/// wanted; one that is past the end takes the last.
template <typename Vector>
std::vector<Vector> vectorsIn(const Node& node, Id id, Vector padding = Vector(0),
                              const std::vector<std::uint32_t>* picks = nullptr)
{
    const Field* field = node.field(id);
    const Value::Reals& reals = node.reals(id);
    const std::size_t width = field ? field->type.width() : 1;
    const std::size_t count = reals.size() / width;
    std::vector<Vector> vectors(picks && count > 0 ? picks->size() : count, padding);
    for (std::size_t i = 0; i < vectors.size(); ++i) {
        const std::size_t from = picks ? std::min<std::size_t>((*picks)[i], count - 1) : i;
        for (std::size_t c = 0; c < std::min<std::size_t>(width, Vector::length()); ++c)
            vectors[i][static_cast<int>(c)] = static_cast<float>(reals[from * width + c]);
    }
    return vectors;
}

} // namespace patina
