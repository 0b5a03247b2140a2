#include "core/edit/mesh/surface_edits.h"

#include "core/base/assign.h"
#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/edit/material/tiling.h"
#include "core/edit/mesh/face_sets.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/flat_scene.h"
#include "core/evaluate/traversal.h"
#include "core/geometry/builders.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace patina {

namespace {

NodePtr geometryOf(const Path& shape)
{
    return shape.node()->child("geometry")->shared_from_this();
}

/// Returns the shapes' geometries that can be shaded, each once.
Value::Nodes shadedGeometries(const std::vector<Path>& shapes)
{
    NodeSet seen;
    Value::Nodes found;
    for (const Path& shape : shapes) {
        if (const Node* geometry = shape.node()->child("geometry");
            canBeShaded(geometry) && seen.insert(geometry).second)
            found.push_back(geometryOf(shape));
    }
    return found;
}

/// Whether much of the surface has a normal that leans further from its face than the usual crease angle would make it.
bool hasRoundedEdges(const Mesh& mesh)
{
    constexpr std::size_t maxLookedAt = 20'000;
    const std::size_t triangles = mesh.primitive == Mesh::Primitive::Triangles ? mesh.indices.size() / 3 : 0;
    const auto leastCosine = static_cast<float>(std::cos(usualCreaseAngle));
    float whole = 0;
    float rounded = 0;
    for (std::size_t triangle = 0; triangle < triangles && !mesh.normals.empty();
         triangle += triangles / maxLookedAt + 1) {
        const std::span corners(&mesh.indices[3 * triangle], 3);
        const glm::vec3 first = mesh.positions[corners[0]];
        const glm::vec3 face = glm::cross(mesh.positions[corners[1]] - first, mesh.positions[corners[2]] - first);
        const float area = glm::length(face);
        const auto leans = [&](std::uint32_t corner) {
            return std::abs(glm::dot(mesh.normals[corner], face)) < leastCosine * area;
        };
        whole += area;
        rounded += std::ranges::any_of(corners, leans) ? area : 0;
    }
    return rounded > 0.25F * whole;
}

Box boundsOf(const Path& shape, const glm::mat4& matrix)
{
    Box box;
    for (const glm::vec3& point : vectorsIn<glm::vec3>(*geometryOf(shape)->child("coord"), "point"))
        box.add(glm::vec3(matrix * glm::vec4(point, 1)));
    return box;
}

/// Whether the geometry's coordIndex holds only the faces that are drawn, each with one -1 after it.
bool isTidy(const Node& geometry, const Polygons& polygons)
{
    const Value::Integers& indices = geometry.integers("coordIndex");
    return !indices.empty() &&
           indices.size() + (indices.back() < 0 ? 0 : 1) == polygons.corners.size() + polygons.ends.size();
}

void project(Document& document, const Path& shape, const ProjectionSetting& setting)
{
    Polygons polygons = polygonsOf(document, *geometryOf(shape));
    const glm::mat3 toWorld(worldMatrixOf(shape));
    if (polygons.ends.empty() || !std::isnormal(glm::determinant(glm::dmat3(toWorld))))
        return;
    NodePtr set = geometryOf(shape);
    if (!isTidy(*set, polygons)) {
        set = rewriteFaces(document, set, polygons);
        polygons = polygonsOf(document, *set);
    }
    const ProjectedCoordinates made = projected(polygons, toWorld, setting);
    for (std::size_t i = 0; i < polygons.corners.size(); ++i)
        polygons.corners[i].texture = made.ofCorners[i];
    setTextureCoordinates(document, set, polygons, made.points);
}

} // namespace

Box worldBoundsOfMesh(const Path& shape)
{
    return boundsOf(shape, worldMatrixOf(shape));
}

float spanOfMeshes(const std::vector<Path>& shapes)
{
    Box all;
    for (const Path& shape : meshShapesAmong(shapes))
        all.add(worldBoundsOfMesh(shape));
    const float span = std::max({all.size().x, all.size().y, all.size().z});
    return std::isnormal(span) && span > 0 ? static_cast<float>(roundedToDigits(3, span)) : 1;
}

void projectTextures(Document& document, const std::vector<Path>& shapes, const ProjectionSetting& setting)
{
    if (!std::isnormal(setting.size) || setting.size < 0)
        throw EditError(trMessage("the size must be above 0"));
    editAppearances(document, tr("Project the texture"), [&] {
        for (const Path& shape : meshShapesAmong(shapes)) {
            requireOneSetOfCoordinates(*geometryOf(shape));
            project(document, shape, setting);
        }
    });
}

std::vector<Path> shapesLackingTextureCoordinates(const std::vector<Path>& shapes)
{
    std::vector<Path> smeared = meshShapesAmong(shapes);
    std::erase_if(smeared, [](const Path& shape) {
        if (geometryOf(shape)->child("texCoord") || !hasFlatMaps(appearanceOf(shape).node()))
            return true;
        const Box box = boundsOf(shape, glm::mat4(1));
        return std::min({box.size().x, box.size().y, box.size().z}) <= box.radius() / 1000;
    });
    return smeared;
}

bool canBeShaded(const Node* geometry)
{
    return isEditableMesh(geometry) ||
           (geometry && (geometry->is(MeshKind::Extrusion) || geometry->is(MeshKind::Grid)) && !geometry->isSet("IS"));
}

void shadeByAngle(Document& document, const std::vector<Path>& shapes, double creaseAngle)
{
    editAppearances(document, creaseAngle > 0 ? tr("Shade smooth") : tr("Shade flat"), [&] {
        for (NodePtr geometry : shadedGeometries(shapes)) {
            for (const Id field : {Id("normal"), Id("normalIndex"), Id("normalPerVertex")}) {
                if (geometry->isSet(field))
                    document.setField(geometry, field, {});
            }
            if (isEditableMesh(geometry.get())) {
                // Faces are smoothed only across points that they share.
                Polygons polygons = polygonsOf(document, *geometry);
                const std::vector<std::uint32_t> welded = weldedPoints(polygons.data.positions);
                bool isChanged = !geometry->is(MeshKind::Faces);
                for (Polygons::Corner& corner : polygons.corners) {
                    if (creaseAngle > 0 && setIfChanged(corner.point, welded[corner.point]))
                        isChanged = true;
                }
                if (isChanged)
                    geometry = rewriteFaces(document, geometry, polygons);
            }
            document.setField(geometry, "creaseAngle", creaseAngle > 0 ? Value::ofReal(creaseAngle) : Value());
        }
    });
}

std::vector<Path> shapesWithRoundedEdges(const FlatScene& flat)
{
    const auto isNormalMap = [](const TextureStage& stage) { return stage.slot->use == TextureSlot::Use::Normal; };
    std::vector<Path> shapes;
    NodeSet seen;
    for (const DrawItem& item : flat.items) {
        const Occurrence& shape = flat.occurrences[item.occurrence];
        const Node* geometry = shape.node->child("geometry");
        if (shape.isOwn && flat.isShown(item) && canBeShaded(geometry) && seen.insert(geometry).second &&
            std::ranges::none_of(item.appearance->get().stages, isNormalMap) && hasRoundedEdges(*item.mesh->get()))
            shapes.push_back(flat.pathOf(item));
    }
    return shapes;
}

void flipFaces(Document& document, const std::vector<Path>& shapes)
{
    editAppearances(document, tr("Flip faces"), [&] {
        for (const NodePtr& geometry : shadedGeometries(shapes)) {
            document.setField(geometry, "ccw", geometry->flag("ccw") ? Value::ofBool(false) : Value());
            if (!geometry->child("normal") || !geometry->child("normal")->is("Normal"))
                continue;
            separateChildren(document, {geometry}, "normal");
            const NodePtr normals = geometry->child("normal")->shared_from_this();
            Value::Reals reversed = normals->reals("vector");
            std::ranges::transform(reversed, reversed.begin(), [](double number) { return 0 - number; });
            document.setField(normals, "vector", Value(std::move(reversed)));
        }
    });
}

} // namespace patina
