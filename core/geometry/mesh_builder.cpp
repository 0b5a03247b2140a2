#include "core/geometry/mesh_builder.h"

#include "core/geometry/binary_geometry.h"
#include "core/geometry/builders.h"
#include "core/geometry/triangle_mesh.h"

namespace patina {
namespace {

Polygons polygonsOf(const Node& geometry, NodeReader& reader, VertexChoice entries)
{
    switch (geometry.type().mesh) {
    case MeshKind::Faces:
    case MeshKind::Polylines: return buildIndexedSet(geometry, reader, entries);
    case MeshKind::Triangles:
    case MeshKind::Quads:
    case MeshKind::Strips:
    case MeshKind::Fans:
    case MeshKind::Lines:
    case MeshKind::Points: return buildVertexSet(geometry, reader, entries);
    case MeshKind::Box: return buildBox(geometry, reader);
    case MeshKind::Sphere: return buildSphere(geometry, reader);
    case MeshKind::Cone:
    case MeshKind::Cylinder: return buildRoundSolid(geometry, reader);
    case MeshKind::Grid: return buildElevationGrid(geometry, reader);
    case MeshKind::Extrusion: return buildExtrusion(geometry, reader);
    case MeshKind::Text: return buildText(geometry, reader);
    case MeshKind::Binary: return buildBinaryGeometry(geometry, reader);
    case MeshKind::Plane: return buildPlane(geometry, reader);
    case MeshKind::Torus: return buildTorus(geometry, reader);
    case MeshKind::Arc2D:
    case MeshKind::Disk2D:
    case MeshKind::Rectangle2D:
    case MeshKind::Triangles2D:
    case MeshKind::Lines2D:
    case MeshKind::Points2D: return buildPlanar(geometry, reader);
    case MeshKind::None: break;
    }
    return {};
}

} // namespace

Polygons buildPolygons(const Node& geometry, NodeReader& reader)
{
    return polygonsOf(geometry, reader, VertexChoice::All);
}

Mesh buildMesh(const Node& geometry, NodeReader& reader)
{
    if (std::optional<Mesh> mesh = largeTriangleMesh(geometry, reader))
        return std::move(*mesh);
    return geometry.is(MeshKind::None) ? Mesh() : meshOf(polygonsOf(geometry, reader, VertexChoice::Used));
}

} // namespace patina
