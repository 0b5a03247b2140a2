#include "core/edit/mesh/splitting.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/mesh/face_sets.h"
#include "core/edit/structure/structure_edits.h"

#include <algorithm>

namespace patina {

namespace {

/// More shapes than this could not be told apart, and would make the scene slow.
constexpr std::size_t maxPieces = 1000;
constexpr std::array<Id, 3> colorFields{"color", "colorIndex", "colorPerVertex"};

NodePtr withoutColors(NodePtr set)
{
    for (const Id field : colorFields)
        set->set(field, {});
    return set;
}

const Node& meshOf(const Path& shape)
{
    const Node* geometry = shape.node()->child("geometry");
    if (!isEditableMesh(geometry))
        throw EditError(trMessage("only a mesh of faces can be split"));
    return *geometry;
}

void requireFewPieces(std::size_t count)
{
    if (count > maxPieces)
        throw EditError(trMessage("that would make %1 shapes, but the limit is %2", count, maxPieces));
}

/// Gives the shape the first geometry, and puts a copy of the shape beside it for each other geometry. Returns all the
/// shapes.
std::vector<Path> splitIntoShapes(Document& document, const Path& shape, const Value::Nodes& geometries)
{
    const NodePtr& original = shape.node();
    Value::Nodes pieces{original};
    for (const NodePtr& geometry : std::span(geometries).subspan(1))
        pieces.emplace_back(unnamedCopy(*original))->set("geometry", Value::ofNode(geometry));
    // A geometry that other shapes use stays in the scene, with its name.
    if (const Node& old = *original->child("geometry"); document.useCount(old) == 1)
        geometries.front()->setName(old.name());
    setChild(document, original, "geometry", geometries.front());

    Place place = shape.place();
    Path parent = shape.parent();
    // A Switch and a LOD find their children by index, so they cannot take extra siblings.
    const bool takesSiblings = place.field->is("children") && !place.parent->is(GroupingKind::Switch) &&
                               !place.parent->is(GroupingKind::Lod) && document.useCount(*original) == 1;
    if (pieces.size() > 1 && !takesSiblings) {
        // The holder is not a Group, because a CADFace cannot hold one.
        const NodePtr holder = Node::make("Transform");
        replaceEverywhere(document, original, holder);
        document.setField(holder, "children", Value::ofNode(original));
        parent = parent.child(*place.field, place.index);
        place = {holder, holder->field("children"), 0};
    }
    Value::Nodes siblings = place.siblings();
    siblings.insert(siblings.begin() + static_cast<std::ptrdiff_t>(place.index) + 1, pieces.begin() + 1, pieces.end());
    document.setField(place.parent, *place.field, Value(std::move(siblings)));

    std::vector<Path> paths;
    paths.reserve(pieces.size());
    for (std::size_t i = 0; i < pieces.size(); ++i)
        paths.push_back(parent.child(*place.field, place.index + i));
    return paths;
}

/// `polygons` are the faces of the shape's mesh.
Path splitOff(Document& document, const Path& shape, const Polygons& polygons, const Faces& faces)
{
    const Node& geometry = meshOf(shape);
    Faces others;
    std::ranges::set_difference(allFacesOf(polygons), faces, std::back_inserter(others));
    if (others.empty())
        return shape;
    const Value::Nodes geometries{faceSetOf(geometry, polygons, others), faceSetOf(geometry, polygons, faces)};
    Path separated;
    editAppearances(document, tr("Separate faces"),
                    [&] { separated = splitIntoShapes(document, shape, geometries).back(); });
    return separated;
}

/// Returns a copy of the shape's Appearance whose material has the colour that the mesh gave it.
NodePtr appearanceInColor(const Path& shape, glm::vec4 color, bool hasAlpha)
{
    const EditTarget target = appearanceOf(shape);
    const Node& given = target.node();
    const Node* old = given.child("material");
    if (!given.is(NodeRole::Appearance) || given.isSet("IS") ||
        (old && (!materialKindOf(old->type()) || old->isSet("IS"))))
        throw EditError(trMessage("the shape's material comes from a prototype, so its colour cannot be changed here"));
    const Value rgb(Value::Reals{roundedTo(6, color.r), roundedTo(6, color.g), roundedTo(6, color.b)});
    const NodePtr material = old ? unnamedCopy(*old) : Node::make("Material");
    // With no material the colours were unlit.
    if (!old)
        material->set("diffuseColor", Value(Value::Reals{0, 0, 0}));
    material->set(old ? materialKindOf(old->type())->color().field : Id("emissiveColor"), rgb);
    if (hasAlpha)
        material->set("transparency", Value::ofReal(roundedTo(6, 1 - color.a)));
    NodePtr appearance = unnamedCopy(given);
    appearance->set("material", Value::ofNode(material));
    return appearance;
}

} // namespace

Node* meshColorsOf(const Node& shape)
{
    Node* colors = shape.child("geometry") ? shape.child("geometry")->child("color") : nullptr;
    return colors && colors->is("X3DColorNode") && !colors->reals("color").empty() ? colors : nullptr;
}

void removeMeshColors(Document& document, const std::vector<Path>& shapes)
{
    Value::Nodes colored;
    for (const Path& shape : shapes) {
        if (meshColorsOf(*shape.node()))
            colored.push_back(shape.node());
    }
    if (colored.empty())
        return;
    editAppearances(document, tr("Remove the mesh's colours"), [&] {
        separateChildren(document, colored, "geometry");
        for (const NodePtr& shape : colored) {
            const NodePtr geometry = shape->child("geometry")->shared_from_this();
            for (const Id field : colorFields) {
                if (geometry->isSet(field))
                    document.setField(geometry, field, {});
            }
        }
    });
}

std::vector<Path> splitByColor(Document& document, const Path& shape)
{
    const Node& geometry = meshOf(shape);
    const Polygons polygons = polygonsOf(document, geometry);
    const std::vector<ColorGroup> groups = facesByColor(polygons);
    if (groups.empty())
        throw EditError(
            trMessage("the mesh's colours blend across its faces, so there are no edges to split it along"));
    requireFewPieces(groups.size());
    Value::Nodes geometries;
    Value::Nodes appearances;
    for (const auto& [color, faces] : groups) {
        geometries.push_back(withoutColors(faceSetOf(geometry, polygons, faces)));
        appearances.push_back(appearanceInColor(shape, color, polygons.data.colorsHaveAlpha));
    }
    std::vector<Path> pieces;
    editAppearances(document, tr("Split by colour"), [&] {
        pieces = splitIntoShapes(document, shape, geometries);
        for (std::size_t i = 0; i < pieces.size(); ++i)
            setChild(document, pieces[i].node(), "appearance", appearances[i]);
    });
    return pieces;
}

std::vector<Path> splitIntoParts(Document& document, const Path& shape)
{
    const Node& geometry = meshOf(shape);
    const Polygons polygons = polygonsOf(document, geometry);
    const std::vector<Faces> parts = facesByPart(polygons);
    if (parts.size() < 2)
        throw EditError(trMessage("the mesh is all one piece"));
    requireFewPieces(parts.size());
    Value::Nodes geometries;
    for (const Faces& faces : parts)
        geometries.push_back(faceSetOf(geometry, polygons, faces));
    std::vector<Path> pieces;
    editAppearances(document, tr("Split into parts"), [&] { pieces = splitIntoShapes(document, shape, geometries); });
    return pieces;
}

Path separateColor(Document& document, const Path& shape, glm::vec4 color)
{
    const Node* geometry = shape.node()->child("geometry");
    const Polygons polygons = isEditableMesh(geometry) ? polygonsOf(document, *geometry) : Polygons();
    const std::vector<ColorGroup> groups = facesByColor(polygons);
    const auto wanted = std::ranges::find(groups, color, &ColorGroup::color);
    Path separated = shape;
    document.edit(tr("Separate a colour"), [&] {
        // A scan has a different colour for nearly every face, and then the user means the whole mesh.
        if (wanted != groups.end() && groups.size() <= maxPieces)
            separated = splitOff(document, shape, polygons, wanted->faces);
        removeMeshColors(document, {separated});
    });
    return separated;
}

Path separateFaces(Document& document, const Path& shape, const Faces& faces)
{
    const Polygons polygons = polygonsOf(document, meshOf(shape));
    if (faces.empty() || faces.back() >= polygons.ends.size())
        throw EditError(trMessage("pick some faces first"));
    return splitOff(document, shape, polygons, faces);
}

} // namespace patina
