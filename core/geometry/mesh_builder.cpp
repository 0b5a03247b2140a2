#include "core/geometry/mesh_builder.h"

#include "core/geometry/binary_geometry.h"
#include "core/geometry/builders.h"
#include "core/geometry/triangle_mesh.h"

namespace patina {
namespace {

std::optional<Topology> topologyOf(const NodeType& type)
{
    switch (type.id) {
    case Id("TriangleSet"):
    case Id("IndexedTriangleSet"): return Topology::Triangles;
    case Id("QuadSet"):
    case Id("IndexedQuadSet"): return Topology::Quads;
    case Id("TriangleStripSet"):
    case Id("IndexedTriangleStripSet"): return Topology::Strips;
    case Id("TriangleFanSet"):
    case Id("IndexedTriangleFanSet"): return Topology::Fans;
    case Id("LineSet"): return Topology::Lines;
    case Id("PointSet"): return Topology::Points;
    default: return std::nullopt;
    }
}

bool isIndexedSet(const NodeType& type)
{
    return type.id == Id("IndexedFaceSet") || type.id == Id("IndexedLineSet");
}

using Builder = Polygons (*)(const Node&, NodeReader&);

/// For a geometry that makes its own points.
Builder builderFor(const NodeType& type)
{
    switch (type.id) {
    case Id("Box"): return buildBox;
    case Id("Sphere"): return buildSphere;
    case Id("Cone"):
    case Id("Cylinder"): return buildRoundSolid;
    case Id("ElevationGrid"): return buildElevationGrid;
    case Id("Extrusion"): return buildExtrusion;
    case Id("Text"): return buildText;
    case Id("BinaryGeometry"): return buildBinaryGeometry;
    case Id("Plane"): return buildPlane;
    case Id("Torus"): return buildTorus;
    default: return type.component == "Geometry2D" ? buildPlanar : nullptr;
    }
}

Polygons polygonsOf(const Node& geometry, NodeReader& reader, Entries entries)
{
    if (isIndexedSet(geometry.type()))
        return buildIndexedSet(geometry, reader, entries);
    if (const std::optional<Topology> topology = topologyOf(geometry.type()))
        return buildVertexSet(geometry, reader, *topology, entries);
    return builderFor(geometry.type())(geometry, reader);
}

} // namespace

bool isDrawnGeometry(const NodeType& type)
{
    return isIndexedSet(type) || topologyOf(type) || builderFor(type);
}

Polygons buildPolygons(const Node& geometry, NodeReader& reader)
{
    return polygonsOf(geometry, reader, Entries::All);
}

Mesh buildMesh(const Node& geometry, NodeReader& reader)
{
    if (std::optional<Mesh> mesh = largeTriangleMesh(geometry, reader))
        return std::move(*mesh);
    return isDrawnGeometry(geometry.type()) ? meshOf(polygonsOf(geometry, reader, Entries::Used)) : Mesh();
}

} // namespace patina
