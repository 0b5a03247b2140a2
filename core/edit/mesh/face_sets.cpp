#include "core/edit/mesh/face_sets.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/edit/structure/structure_edits.h"
#include "core/geometry/mesh_builder.h"

#include <algorithm>
#include <numeric>

namespace patina {

namespace {

using Corner = Polygons::Corner;

bool holdsForEachCorner(const Polygons& polygons, const Faces& faces,
                        const std::function<bool(const Corner&, const Corner&)>& holds)
{
    return std::ranges::all_of(faces, [&](std::uint32_t face) {
        const std::span corners = polygons.face(face);
        return std::ranges::all_of(corners, [&](const Corner& corner) { return holds(corner, corners.front()); });
    });
}

/// Writes the indices in the shortest form that X3D allows.
void setIndices(Node& set, const Polygons& polygons, const Faces& faces, std::uint32_t Corner::* data, Id indexField,
                Id perVertexField)
{
    if (holdsForEachCorner(polygons, faces,
                           [&](const Corner& corner, const Corner& /*first*/) { return corner.*data == corner.point; }))
        return;
    const auto isLikeFirst = [&](const Corner& corner, const Corner& first) { return corner.*data == first.*data; };
    if (perVertexField == Id() || !holdsForEachCorner(polygons, faces, isLikeFirst)) {
        set.set(indexField, cornerIndices(polygons, faces, data));
        return;
    }
    Value::Integers indices;
    for (const std::uint32_t face : faces)
        indices.push_back(static_cast<std::int32_t>(polygons.face(face).front().*data));
    set.set(indexField, Value(std::move(indices)));
    set.set(perVertexField, Value::ofBool(false));
}

/// A set of triangles may name one point twice in a face, which an IndexedFaceSet may not (19775-1, 13.3.6).
Faces withThreeCorners(const Polygons& polygons, Faces faces)
{
    std::erase_if(faces, [&](std::uint32_t face) {
        const std::span corners = polygons.face(face);
        int edges = 0;
        for (std::size_t i = 0; i < corners.size(); ++i)
            edges += corners[i].point != corners[(i + 1) % corners.size()].point ? 1 : 0;
        return edges < 3;
    });
    return faces;
}

constexpr std::array<Id, 6> indexFields{"coordIndex",  "colorIndex",      "colorPerVertex",
                                        "normalIndex", "normalPerVertex", "texCoordIndex"};

} // namespace

bool isEditableMesh(const Node* geometry)
{
    if (!geometry || !geometry->is("X3DComposedGeometryNode") || !geometry->type().isDrawnAs(NodeRole::Geometry) ||
        geometry->isSet("IS"))
        return false;
    const Node* points = geometry->child("coord");
    return points && points->type().isDrawnAs(NodeRole::GeometryPart) && !points->isSet("IS") &&
           !points->reals("point").empty();
}

std::vector<Path> meshShapesAmong(const std::vector<Path>& shapes)
{
    NodeSet seen;
    std::vector<Path> found;
    std::ranges::copy_if(shapes, std::back_inserter(found), [&](const Path& shape) {
        const Node* geometry = shape.node()->child("geometry");
        return isEditableMesh(geometry) && seen.insert(geometry).second;
    });
    return found;
}

Polygons polygonsOf(Document& document, const Node& geometry)
{
    NodeReader reader(document.expansion());
    return buildPolygons(geometry, reader);
}

Faces allFacesOf(const Polygons& polygons)
{
    Faces faces(polygons.ends.size());
    std::iota(faces.begin(), faces.end(), 0);
    return faces;
}

Value cornerIndices(const Polygons& polygons, const Faces& faces, std::uint32_t Corner::* data)
{
    Value::Integers indices;
    for (const std::uint32_t face : faces) {
        for (const Corner& corner : polygons.face(face))
            indices.push_back(static_cast<std::int32_t>(corner.*data));
        indices.push_back(-1);
    }
    return Value(std::move(indices));
}

NodePtr faceSetOf(const Node& geometry, const Polygons& polygons, const Faces& wanted)
{
    const Faces faces = withThreeCorners(polygons, wanted);
    NodePtr set = Node::make("IndexedFaceSet");
    for (const auto& [field, value] : geometry.setFields()) {
        const Field* same = set->type().field(field->id);
        if (same && same->isEditable() && same->type == field->type && std::ranges::count(indexFields, field->id) == 0)
            set->set(*same, value);
    }
    set->set("coordIndex", cornerIndices(polygons, faces, &Corner::point));
    if (set->child("color"))
        setIndices(*set, polygons, faces, &Corner::color, "colorIndex", "colorPerVertex");
    if (set->child("normal"))
        setIndices(*set, polygons, faces, &Corner::normal, "normalIndex", "normalPerVertex");
    else if (!geometry.field("creaseAngle") && polygons.creaseAngle > 0)
        set->set("creaseAngle", Value::ofReal(3.1416));
    if (set->child("texCoord"))
        setIndices(*set, polygons, faces, &Corner::texture, "texCoordIndex", {});
    return set;
}

NodePtr rewriteFaces(Document& document, const NodePtr& geometry, const Polygons& polygons)
{
    NodePtr set = faceSetOf(*geometry, polygons, allFacesOf(polygons));
    if (!geometry->is(MeshKind::Faces)) {
        set->setName(geometry->name());
        set->set("statements", geometry->stored(geometry->requiredField("statements")));
        replaceEverywhere(document, geometry, set);
        return set;
    }
    for (const Id id : indexFields) {
        if (const Field& field = set->requiredField(id); geometry->value(field) != set->value(field))
            document.setField(geometry, field, set->stored(field));
    }
    return geometry;
}

void requireOneSetOfCoordinates(const Node& geometry)
{
    // A set of coordinates may be named by any map, and be the only one that the others use.
    if (const Node* old = geometry.child("texCoord");
        old && (old->has(TypeTrait::List) || !old->string("mapping").empty()))
        throw EditError(
            trMessage("this mesh has several sets of texture coordinates, or a named set; remove them first"));
}

void setTextureCoordinates(Document& document, const NodePtr& set, const Polygons& polygons,
                           const std::vector<glm::vec2>& points)
{
    Value::Reals numbers;
    for (const glm::vec2& point : points)
        numbers.insert(numbers.end(), {roundedTo(5, point.s), roundedTo(5, point.t)});
    const NodePtr coordinates = Node::make("TextureCoordinate");
    coordinates->set("point", Value(std::move(numbers)));
    setChild(document, set, "texCoord", coordinates);
    document.setField(set, "texCoordIndex", cornerIndices(polygons, allFacesOf(polygons), &Corner::texture));
}

} // namespace patina
