#include "core/exchange/threemf/threemf_meshes.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/material/texture_edits.h"
#include "core/exchange/shared/map_coordinates.h"
#include "core/exchange/shared/vertex_lists.h"
#include "core/exchange/threemf/threemf_multiproperties.h"
#include "core/exchange/threemf/threemf_painting.h"

namespace patina {
namespace {

using GroupKind = PropertyGroup::Kind;
using TriangleIndices = PaintedTriangles::Corners;

LocalPoints verticesOf(pugi::xml_node mesh)
{
    std::vector<glm::dvec3> points;
    for (const pugi::xml_node vertex : mesh.child("vertices").children("vertex"))
        points.emplace_back(threeMfNumber(vertex, "x"), threeMfNumber(vertex, "y"), threeMfNumber(vertex, "z"));
    return LocalPoints(points);
}

/// A missing corner gets the index after the last vertex.
TriangleIndices cornersOfTriangle(pugi::xml_node triangle, std::size_t vertexCount)
{
    const auto corner = [&](const char* name) {
        return static_cast<std::int32_t>(std::min<std::size_t>(triangle.attribute(name).as_int(-1), vertexCount));
    };
    return {corner("v1"), corner("v2"), corner("v3")};
}

/// Returns which of a group's materials an entry has, or 0 if the group has no materials.
std::int32_t materialIn(const PropertyGroup& group, std::int32_t entry)
{
    if (group.kind == GroupKind::MultiProperties && group.inputs.front().group->kind == GroupKind::Materials)
        return group.inputs.front().entries[entry];
    return group.kind == GroupKind::Materials ? entry : 0;
}

void addTriangle(ImportedMesh& mesh, const TriangleIndices& corners)
{
    mesh.corners.insert(mesh.corners.end(), {corners[0], corners[1], corners[2], -1});
}

} // namespace

/// Alpha counts only in an upper input (Materials and Properties extension, chapters 2 and 3).
const std::string& ThreeMfMeshes::opaqueUrlOf(const PropertyGroup::Texture& texture)
{
    std::string& url = m_urls[&texture];
    if (url.empty())
        url =
            dataUrlOf(texture.image->isTranslucent ? pngOf(*imageOfPixels(texture.image->pixels(), 3)) : texture.file);
    return url;
}

ClassicMaterial ThreeMfMeshes::filamentMaterial(int filament)
{
    if (const std::optional<glm::vec3> color = m_slicer.colorOf(filament))
        return {.name = concat("Filament ", filament), .diffuse = *color};
    if (filament > 1)
        m_losses.insert(trMessage("some parts or painted areas use a filament whose colour is not in the file"));
    // Each filament still gets its own material, which the user can colour.
    return {.name = filament > 1 ? concat("Filament ", filament) : ""};
}

const ImportedAppearance& ThreeMfMeshes::appearanceOf(const ClassicMaterial& material)
{
    const ClassicMaterial::Map map = material.maps.empty() ? ClassicMaterial::Map() : material.maps.begin()->second;
    const std::tuple key(material.name,
                         std::array{material.diffuse.r, material.diffuse.g, material.diffuse.b, material.opacity},
                         map.url, map.sampler);
    if (!m_appearances.contains(key))
        m_appearances.emplace(key, m_materials.appearanceOf(material));
    return m_appearances.at(key);
}

NodePtr ThreeMfMeshes::shapeOf(ImportedMesh mesh, const PropertyGroup& group, std::int32_t material)
{
    Value::Integers entries = std::exchange(mesh.colorIndices, {});
    ClassicMaterial source;
    switch (group.kind) {
    case GroupKind::None: source = filamentMaterial(material); break;
    case GroupKind::Materials:
        source = {.name = group.names[material],
                  .diffuse = glm::vec3(group.colors[material]),
                  .opacity = group.colors[material].a};
        break;
    case GroupKind::Colors:
        mesh.colors = picked(group.colors, renumber(entries));
        mesh.colorIndices = std::move(entries);
        for (glm::vec4& color : mesh.colors)
            color.a = 1;
        break;
    case GroupKind::Texture:
        mesh.textureSets = {picked(group.points, renumber(entries))};
        mesh.textureIndices = std::move(entries);
        if (group.texture->image)
            source.maps[ClassicMaterial::Role::Color] = {opaqueUrlOf(*group.texture), group.texture->sampler};
        break;
    case GroupKind::MultiProperties:
        if (std::optional<ClassicMaterial::Map> map = applyMultiProperties(mesh, group, entries))
            source.maps[ClassicMaterial::Role::Color] = std::move(*map);
    }
    // A mesh of a single colour gets a material instead, which is easier to edit.
    if (!mesh.colors.empty() && std::ranges::count(mesh.colors, mesh.colors.front()) == std::ssize(mesh.colors)) {
        source.diffuse = glm::vec3(mesh.colors.front());
        mesh.colors.clear();
        mesh.colorIndices.clear();
    }
    return importedShape(std::move(mesh), appearanceOf(source), m_losses);
}

Value::Nodes ThreeMfMeshes::shapesOf(Meshes meshes, const std::vector<glm::vec3>& positions, pugi::xml_node resources)
{
    Value::Nodes shapes;
    for (auto& [key, mesh] : meshes) {
        mesh.positions = picked(positions, renumber(mesh.corners));
        if (const NodePtr shape = shapeOf(std::move(mesh), m_properties.groupOf(resources, key.group), key.material))
            shapes.push_back(shape);
    }
    return shapes;
}

NodePtr ThreeMfMeshes::hiddenIfUnprinted(NodePtr node, const SlicerPart& part)
{
    if (part.unprintedKind.empty())
        return node;
    m_losses.insert(
        part.unprintedKind == "negative parts"
            ? trMessage("the slicer's negative parts are not printed, so each is hidden in a Switch; the holes that "
                        "they cut are not shown")
            : trMessage("the slicer's %1 are not printed, so each is hidden in a Switch", part.unprintedKind));
    return groupOf("Switch", {std::move(node)}, concat("Hidden ", part.unprintedKind));
}

Value::Nodes ThreeMfMeshes::shapesOf(pugi::xml_node object, int filament, const std::vector<SlicerPart>& runs)
{
    const pugi::xml_node given = object.child("mesh");
    auto [origin, positions] = verticesOf(given);
    const std::size_t vertexCount = positions.size();
    positions.emplace_back(std::numeric_limits<float>::quiet_NaN());
    if (given.child("beamlattice"))
        m_losses.insert(trMessage("beam lattices are not imported"));

    // There is an entry for each run, and a last entry for the triangles that are in no run.
    std::vector<Meshes> meshes(runs.size() + 1);
    PaintedTriangles painted(positions);
    std::size_t number = 0;
    std::size_t run = 0;
    for (const pugi::xml_node triangle : given.child("triangles").children("triangle")) {
        while (run < runs.size() && runs[run].lastTriangle < number)
            ++run;
        const bool isInRun = run < runs.size() && runs[run].firstTriangle <= number;
        ++number;
        Meshes& ofPart = isInRun ? meshes[run] : meshes.back();
        const TriangleIndices corners = cornersOfTriangle(triangle, vertexCount);

        const std::string id = triangle.attribute("pid").as_string(object.attribute("pid").value());
        const PropertyGroup& group = m_properties.groupOf(object.parent(), id);
        const int first = triangle.attribute("p1").as_int(object.attribute("pindex").as_int());
        const std::array entries{first, triangle.attribute("p2").as_int(first), triangle.attribute("p3").as_int(first)};
        const bool isKnown =
            std::ranges::all_of(entries, [&](int entry) { return entry >= 0 && std::cmp_less(entry, group.size); });
        if (!isKnown && group.kind != GroupKind::None)
            m_losses.insert(trMessage("some triangles refer to a material that is missing"));

        const std::string_view paint =
            triangle.attribute("paint_color").as_string(triangle.attribute("mmu_segmentation").value());
        // Without the filaments' colours, a triangle's own colour says more than its paint.
        if (isKnown && (paint.empty() || !m_slicer.hasFilaments())) {
            ImportedMesh& mesh = ofPart[{id, materialIn(group, first)}];
            addTriangle(mesh, corners);
            mesh.colorIndices.insert(mesh.colorIndices.end(), {entries[0], entries[1], entries[2], -1});
            continue;
        }
        const int unpainted = isInRun ? runs[run].filament : filament;
        const std::vector<PaintedTriangles::Piece> pieces = painted.piecesOf(corners, paint);
        if (!paint.empty() && (pieces.empty() || !m_slicer.hasFilaments()))
            m_losses.insert(
                pieces.empty()
                    ? trMessage("some areas that were painted in a slicer cannot be read, and are left out")
                    : trMessage(
                          "areas that were painted in a slicer are grey, because the file has no filament colours"));
        if (pieces.empty())
            addTriangle(ofPart[{{}, unpainted}], corners);
        for (const PaintedTriangles::Piece& piece : pieces)
            addTriangle(ofPart[{{}, piece.filament > 0 ? piece.filament : unpainted}], piece.corners);
    }

    Value::Nodes nodes = shapesOf(std::move(meshes.back()), positions, object.parent());
    for (std::size_t i = 0; i < runs.size(); ++i) {
        Value::Nodes shapes = shapesOf(std::move(meshes[i]), positions, object.parent());
        if (runs.size() == 1 && runs[i].unprintedKind.empty())
            nodes.insert(nodes.end(), shapes.begin(), shapes.end());
        else if (!shapes.empty())
            nodes.push_back(hiddenIfUnprinted(groupOf("Transform", std::move(shapes), runs[i].name), runs[i]));
    }
    return placedAt(origin, std::move(nodes));
}

} // namespace patina
