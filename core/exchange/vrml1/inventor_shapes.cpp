#include "core/exchange/vrml1/inventor_shapes.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/mesh/face_sets.h"
#include "core/exchange/vrml1/inventor_faces.h"

#include <numeric>

namespace patina {
namespace {

/// X3D takes no size that is 0 or less.
Value sizeValue(const InventorNode& node, std::string_view field, double otherwise)
{
    constexpr double least = 1e-6;
    return floatsValue({std::max(std::abs(node.real(field, otherwise)), least)});
}

/// VRML 1.0 draws a solid from inside too, as a sky dome needs.
NodePtr solidNode(Id type)
{
    NodePtr solid = Node::make(type);
    solid->set("solid", Value::ofBool(false));
    return solid;
}

NodePtr textOf(const InventorNode& given, const InventorNode* font)
{
    const NodePtr style = Node::make("FontStyle");
    style->set("size", font ? sizeValue(*font, "size", 10) : Value::ofReal(10));
    setUnlessDefault(*style, "spacing", floatsValue({std::abs(given.real("spacing", 1))}));
    if (const std::string side = given.word("justification", ""); side == "CENTER" || side == "RIGHT")
        style->set("justify", Value::ofString(side == "CENTER" ? "MIDDLE" : "END"));
    if (const std::string family = font ? font->word("family", "") : ""; isAmong(family, "SANS TYPEWRITER"))
        style->set("family", Value::ofString(family));
    std::string weight;
    for (const char* word : {"BOLD", "ITALIC"})
        weight += font && font->word("style", "").find(word) != std::string::npos ? word : "";
    if (!weight.empty())
        style->set("style", Value::ofString(weight));

    NodePtr text = Node::make("Text");
    text->set("string", Value(given.value("string").strings()));
    text->set("fontStyle", Value::ofNode(style));
    if (Value::Reals widths = given.value("width").reals();
        std::ranges::any_of(widths, [](double width) { return width > 0; })) {
        std::ranges::replace_if(widths, [](double width) { return width < 0; }, 0);
        text->set("length", Value(std::move(widths)));
    }
    return text;
}

bool allIndicesAreIn(const Polygons& faces, std::uint32_t Polygons::Corner::* data, const Value* list,
                     std::size_t width)
{
    return list && std::ranges::all_of(faces.corners, [&](const Polygons::Corner& corner) {
               return corner.*data < list->reals().size() / width;
           });
}

/// Groups the faces by material, if every face has just one material.
std::optional<std::map<std::uint32_t, Faces>> facesByMaterial(const Polygons& all)
{
    std::map<std::uint32_t, Faces> groups;
    for (std::uint32_t i = 0; i < all.ends.size(); ++i) {
        const std::span face = all.face(i);
        if (std::ranges::count(face, face.front().color, &Polygons::Corner::color) != std::ssize(face))
            return std::nullopt;
        groups[face.front().color].push_back(i);
    }
    return groups;
}

} // namespace

bool InventorShapes::isShape(const InventorNode& node)
{
    return isAmong(node.type,
                   "AsciiText Cone Cube Cylinder FaceSet IndexedFaceSet IndexedLineSet IndexedTriangleStripSet "
                   "LineSet PointSet QuadMesh Sphere TriangleStripSet");
}

const Value::Nodes& InventorShapes::of(const InventorNode& shape, InventorState state)
{
    if (shape.vertexProperty && shape.vertexProperty->type == "VertexProperty")
        state.apply(*shape.vertexProperty);
    const auto [entry, isNew] = m_shapes.try_emplace({&shape, state});
    if (!isNew)
        return entry->second;
    const std::string style = state.style ? state.style->word("style", "FILLED") : "FILLED";
    if (style == "LINES" || style == "POINTS")
        m_losses.insert(trMessage("a DrawStyle of lines or points is not imported, so its surfaces are filled"));
    entry->second = build(shape, state);
    for (const NodePtr& made : entry->second) {
        made->setName(shape.name);
        setUnlessDefault(*made, "visible", Value::ofBool(style != "INVISIBLE"));
    }
    return entry->second;
}

const std::vector<std::uint32_t>& InventorShapes::firstEquals(const InventorState& state)
{
    const InventorState look{.material = state.material, .colors = state.colors, .isLit = state.isLit};
    const auto [entry, isNew] = m_firstEquals.try_emplace(look);
    std::map<std::array<double, 15>, std::uint32_t> seen;
    for (std::uint32_t i = 0, count = isNew ? InventorMaterial::countIn(look) : 0; i < count; ++i)
        entry->second.push_back(seen.try_emplace(InventorMaterial::at(look, i).key(), i).first->second);
    return entry->second;
}

NodePtr InventorShapes::shapeWith(NodePtr geometry, const InventorState& state, std::size_t material)
{
    NodePtr shape = Node::make("Shape");
    const bool isSurface = !geometry->is(MeshKind::Polylines) && !geometry->is(MeshKind::Points);
    shape->set("appearance",
               Value::ofNode(m_appearances.at(state, material % InventorMaterial::countIn(state), isSurface)));
    shape->set("geometry", Value::ofNode(std::move(geometry)));
    return shape;
}

Value::Nodes InventorShapes::build(const InventorNode& shape, const InventorState& state)
{
    if (shape.type == "AsciiText")
        return {shapeWith(textOf(shape, state.font), state)};
    if (shape.type == "Cube")
        return cubeOf(shape, state);
    if (shape.type == "Cone" || shape.type == "Cylinder")
        return roundSolidOf(shape, state);
    if (shape.type != "Sphere")
        return meshOf(shape, state);
    NodePtr sphere = solidNode("Sphere");
    setUnlessDefault(*sphere, "radius", sizeValue(shape, "radius", 1));
    return {shapeWith(sphere, state)};
}

Value::Nodes InventorShapes::cubeOf(const InventorNode& cube, const InventorState& state)
{
    Value::Reals size;
    for (const char* field : {"width", "height", "depth"})
        size.push_back(sizeValue(cube, field, 2).reals().front());
    if (state.materialBinding == InventorBinding::Overall || state.materialBinding >= InventorBinding::PerVertex ||
        InventorMaterial::countIn(state) == 1) {
        NodePtr box = solidNode("Box");
        setUnlessDefault(*box, "size", Value(size));
        return {shapeWith(box, state)};
    }
    Value::Reals corners;
    for (unsigned corner = 0; corner < 8; ++corner) {
        for (unsigned axis = 0; axis < 3; ++axis)
            corners.push_back(size[axis] * ((corner >> axis & 1) != 0 ? 0.5 : -0.5));
    }
    // Front, back, left, right, top and bottom, each from the lower left of its texture.
    InventorNode faces{"IndexedFaceSet", {}};
    faces.fields["coordIndex"] = Value(Value::Integers{4, 5, 7, 6, -1, 1, 0, 2, 3, -1, 0, 4, 6, 2, -1,
                                                       5, 1, 3, 7, -1, 6, 7, 3, 2, -1, 0, 1, 5, 4, -1});
    Value::Integers ofTexture(faces.fields["coordIndex"].size());
    for (std::size_t i = 0; i < ofTexture.size(); ++i)
        ofTexture[i] = static_cast<std::int32_t>(i % 5);
    faces.fields["textureCoordIndex"] = Value(std::move(ofTexture));
    const Value points(std::move(corners));
    const Value texturePoints(Value::Reals{0, 0, 1, 0, 1, 1, 0, 1});
    InventorState own = state;
    own.points = &points;
    own.texturePoints = &texturePoints;
    own.normals = nullptr;
    own.hints = nullptr;
    return meshOf(faces, own);
}

Value::Nodes InventorShapes::roundSolidOf(const InventorNode& solid, const InventorState& state)
{
    const bool isCone = solid.type == "Cone";
    struct Part {
        std::string_view word;
        Id field;
    };
    const std::vector<Part> parts = isCone ? std::vector<Part>{{"SIDES", "side"}, {"BOTTOM", "bottom"}}
                                           : std::vector<Part>{{"SIDES", "side"}, {"TOP", "top"}, {"BOTTOM", "bottom"}};
    const std::string shown = solid.word("parts", "ALL");
    const auto isShown = [&](const Part& part) {
        return shown.find("ALL") != std::string::npos || shown.find(part.word) != std::string::npos;
    };
    const bool isSplit = isPerPart(state.materialBinding) && InventorMaterial::countIn(state) > 1;
    Value::Nodes shapes;
    for (std::size_t i = 0; i < (isSplit ? parts.size() : 1); ++i) {
        if (isSplit && !isShown(parts[i]))
            continue;
        const NodePtr geometry = solidNode(isCone ? Id("Cone") : Id("Cylinder"));
        setUnlessDefault(*geometry, "height", sizeValue(solid, "height", 2));
        setUnlessDefault(*geometry, isCone ? Id("bottomRadius") : Id("radius"),
                         sizeValue(solid, isCone ? "bottomRadius" : "radius", 1));
        for (const Part& part : parts)
            setUnlessDefault(*geometry, part.field, Value::ofBool(isSplit ? &part == &parts[i] : isShown(part)));
        shapes.push_back(shapeWith(geometry, state, i));
    }
    return shapes;
}

NodePtr InventorShapes::listNode(Id type, Id field, const Value& list)
{
    // The node shares the list's storage, so the address in the key stays valid.
    NodePtr& node = m_lists[&list.reals()];
    if (!node) {
        node = Node::make(type);
        node->set(field, list);
    }
    return node;
}

NodePtr InventorShapes::colorsOf(const InventorState& state, const std::vector<std::uint32_t>& indices)
{
    Value::Reals numbers;
    std::vector<InventorMaterial> materials;
    std::ranges::transform(indices, std::back_inserter(materials),
                           [&](std::uint32_t index) { return InventorMaterial::at(state, index); });
    const bool hasAlpha = std::ranges::any_of(
        materials, [&](const InventorMaterial& each) { return each.transparency != materials.front().transparency; });
    for (const InventorMaterial& material : materials) {
        numbers.insert(numbers.end(), {material.diffuse.r, material.diffuse.g, material.diffuse.b});
        if (hasAlpha)
            numbers.push_back(1 - material.transparency);
    }
    NodePtr colors = Node::make(hasAlpha ? Id("ColorRGBA") : Id("Color"));
    colors->set("color", fractionsValue(std::move(numbers)));
    return colors;
}

/// Makes an IndexedFaceSet with everything except its indices and colours.
NodePtr InventorShapes::surfacePattern(Polygons& faces, const InventorState& state)
{
    const InventorNode none;
    const InventorNode& hints = state.hints ? *state.hints : none;
    const std::string ordering = hints.word("vertexOrdering", "");
    const bool isOrdered = ordering == "CLOCKWISE" || ordering == "COUNTERCLOCKWISE";
    NodePtr pattern = Node::make("IndexedFaceSet");
    setUnlessDefault(*pattern, "ccw", Value::ofBool(ordering != "CLOCKWISE"));
    setUnlessDefault(*pattern, "solid", Value::ofBool(isOrdered && hints.word("shapeType", "") == "SOLID"));
    setUnlessDefault(*pattern, "convex", Value::ofBool(hints.word("faceType", "CONVEX") == "CONVEX"));
    pattern->set("coord", Value::ofNode(listNode("Coordinate", "point", *state.points)));
    if (allIndicesAreIn(faces, &Polygons::Corner::normal, state.normals, 3)) {
        pattern->set("normal", Value::ofNode(listNode("Normal", "vector", *state.normals)));
        if (!isOrdered)
            turnToNormals(faces, state.points->reals(), state.normals->reals());
    } else {
        if (state.normals && state.normals->size() > 0)
            m_losses.insert(trMessage("a shape has too few normals, so its normals are computed from its faces"));
        setUnlessDefault(*pattern, "creaseAngle",
                         floatsValue({std::max(hints.real("creaseAngle", m_isInventor ? 0 : 0.5), 0.0)}));
    }
    if (allIndicesAreIn(faces, &Polygons::Corner::texture, state.texturePoints, 2))
        pattern->set("texCoord", Value::ofNode(listNode("TextureCoordinate", "point", *state.texturePoints)));
    else if (state.texture && state.texturePoints && state.texturePoints->size() > 0)
        m_losses.insert(trMessage("a shape has too few texture coordinates, so it gets the default coordinates"));
    return pattern;
}

NodePtr InventorShapes::geometryOf(const Node& pattern, const Polygons& all, const Faces& faces,
                                   const InventorState& state, bool hasColors)
{
    auto geometry = std::make_shared<Node>(pattern);
    if (pattern.is(MeshKind::Points)) {
        Value::Reals points;
        std::vector<std::uint32_t> materials;
        for (const std::uint32_t face : faces) {
            const Polygons::Corner& corner = all.face(face).front();
            std::copy_n(state.points->reals().begin() + std::ptrdiff_t{3} * corner.point, 3,
                        std::back_inserter(points));
            materials.push_back(corner.color);
        }
        geometry->set("coord", Value::ofNode(listNode("Coordinate", "point", Value(std::move(points)))));
        geometry->set("color", hasColors ? Value::ofNode(colorsOf(state, materials)) : Value());
        return geometry;
    }
    if (hasColors) {
        NodePtr& colors = m_colors[{state.material, state.colors}];
        std::vector<std::uint32_t> every(colors ? 0 : InventorMaterial::countIn(state));
        std::iota(every.begin(), every.end(), 0);
        colors = colors ? colors : colorsOf(state, every);
        geometry->set("color", Value::ofNode(colors));
    }
    if (pattern.is(MeshKind::Faces))
        return faceSetOf(*geometry, all, faces);
    geometry->set("coord", Value::ofNode(listNode("Coordinate", "point", *state.points)));
    geometry->set("coordIndex", cornerIndices(all, faces, &Polygons::Corner::point));
    if (hasColors)
        geometry->set("colorIndex", cornerIndices(all, faces, &Polygons::Corner::color));
    return geometry;
}

Value::Nodes InventorShapes::meshOf(const InventorNode& shape, const InventorState& state)
{
    // A few materials stay materials, which can be picked and edited. More than that form a picture, and become
    // colours.
    constexpr std::size_t maxMaterials = 16;
    constexpr std::size_t maxShapes = 256;
    Polygons all = inventorFaces(shape, state, m_losses);
    if (all.ends.empty())
        return {};
    const NodePtr pattern = all.data.primitive == Mesh::Primitive::Triangles ? surfacePattern(all, state)
                            : all.data.primitive == Mesh::Primitive::Lines   ? Node::make("IndexedLineSet")
                                                                             : Node::make("PointSet");
    // SolidWorks repeats a material for each face of the part.
    const std::vector<std::uint32_t>& merged = firstEquals(state);
    std::set<std::uint32_t> used;
    for (Polygons::Corner& corner : all.corners) {
        corner.color = merged[corner.color];
        used.insert(corner.color);
    }
    const InventorMaterial first = InventorMaterial::at(state, *used.begin());
    const bool isOnlyColor = std::ranges::all_of(
        used, [&](std::uint32_t index) { return first.differsOnlyInColor(InventorMaterial::at(state, index)); });
    const auto groups = used.size() <= (isOnlyColor ? maxMaterials : maxShapes) ? facesByMaterial(all) : std::nullopt;
    if (!groups) {
        if (!isOnlyColor)
            m_losses.insert(trMessage(
                "this model has a material for each vertex; Patina kept only their colours and transparency"));
        return {shapeWith(geometryOf(*pattern, all, allFacesOf(all), state, true), state, *used.begin())};
    }
    Value::Nodes shapes;
    for (const auto& [material, faces] : *groups)
        shapes.push_back(shapeWith(geometryOf(*pattern, all, faces, state, false), state, material));
    return shapes;
}

} // namespace patina
