#include "core/edit/material/mapping_edits.h"

#include "core/base/color.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/field_edits.h"
#include "core/geometry/builders.h"

#include <algorithm>
#include <unordered_set>

namespace patina {
namespace {

/// Whether one of the nodes is the shape's material, or a layer of that material.
bool isDrawnWith(const Path& shape, const std::unordered_set<const Node*>& nodes)
{
    const EditTarget target = materialOf(shape);
    const Node& material = target.node();
    return nodes.contains(&material) || std::ranges::any_of(material.children("extensions"), [&](const NodePtr& layer) {
               return nodes.contains(layer.get());
           });
}

bool hasMapping(const Value::Nodes& list, const std::string& name)
{
    return std::ranges::any_of(list, [&](const NodePtr& node) { return node->string("mapping") == name; });
}

/// Adds a copy of the list's first node under a new name, so that no texture moves until the copy is edited.
void addNamed(Document& document, const NodePtr& owner, Id field, Id multiType, Value::Nodes list,
              const std::string& name)
{
    const auto copy = std::make_shared<Node>(*list.front());
    copy->setName({});
    if (!copy->field("mapping"))
        throw EditError(trMessage("a mapping name cannot be given to %1", copy->type().name));
    copy->set("mapping", Value::ofString(name));
    list.push_back(copy);
    setListIn(document, owner, field, multiType, std::move(list));
}

/// Returns the geometry's default texture coordinates as an explicit node.
NodePtr defaultCoordinates(Document& document, const Node& geometry)
{
    NodeReader reader(document.expansion());
    const Polygons polygons =
        geometry.is(MeshKind::Grid) ? buildElevationGrid(geometry, reader) : polygonsWithData(geometry, reader);
    Box bounds;
    for (const glm::vec3& point : polygons.data.positions)
        bounds.add(point);
    Value::Reals points;
    for (const glm::vec3& st : polygons.data.textureCoordinates.empty()
                                   ? boxTextureCoordinates(polygons.data.positions, bounds).points
                                   : polygons.data.textureCoordinates[0].points)
        points.insert(points.end(), {roundedTo(5, st.s), roundedTo(5, st.t)});
    NodePtr coordinates = Node::make("TextureCoordinate");
    coordinates->set("point", Value(std::move(points)));
    return coordinates;
}

void provideMapping(Document& document, const Node& shape, const std::string& name)
{
    if (Node* geometry = shape.child("geometry")) {
        if (const Field* slot = geometry->type().field("texCoord"); !slot || !slot->type.holdsNodes())
            throw EditError(trMessage("%1 generates its own texture coordinates, which cannot be given a name",
                                      geometry->type().name));
        Value::Nodes sets = listIn(*geometry, "texCoord");
        if (sets.empty()) {
            sets = {defaultCoordinates(document, *geometry)};
            if (geometry->isSet("texCoordIndex"))
                document.setField(geometry->shared_from_this(), "texCoordIndex", {});
        }
        if (!hasMapping(sets, name))
            addNamed(document, geometry->shared_from_this(), "texCoord", "MultiTextureCoordinate", sets, name);
    }
    const NodePtr appearance = shape.children("appearance").back();
    Value::Nodes transforms = listIn(*appearance, "textureTransform");
    // The first transform in the list is for the textures without a mapping name.
    if (transforms.empty())
        transforms = {Node::make("TextureTransform")};
    if (!hasMapping(transforms, name))
        addNamed(document, appearance, "textureTransform", "MultiTextureTransform", transforms, name);
}

} // namespace

Value::Nodes listIn(const Node& owner, Id field)
{
    const Node* held = owner.child(field);
    return held && held->type().field(field) ? held->children(field) : owner.children(field);
}

void setListIn(Document& document, const NodePtr& owner, Id field, Id multiType, Value::Nodes list)
{
    const bool isMulti = owner->child(field) && owner->child(field)->is(multiType);
    const NodePtr multi = isMulti ? owner->children(field).back() : Node::make(multiType);
    setChild(document, owner, field, multi);
    document.setField(multi, field, Value(std::move(list)));
}

std::set<std::string> mappingNamesFor(Document& document, const EditTargets& materials)
{
    std::unordered_set<const Node*> wanted;
    std::ranges::transform(materials, std::inserter(wanted, wanted.end()),
                           [](const EditTarget& material) { return &material.node(); });
    std::set<std::string> names;
    for (const Path& shape : shapesIn({Path(document.content())})) {
        const Node* geometry = shape.node()->child("geometry");
        if (!geometry || !isDrawnWith(shape, wanted))
            continue;
        for (const NodePtr& set : listIn(*geometry, "texCoord"))
            names.insert(set->string("mapping"));
    }
    names.erase(std::string());
    return names;
}

void assignMapping(Document& document, const EditTargets& materials, Id field, const std::string& name)
{
    editAppearances(document, name.empty() ? tr("Clear a mapping") : tr("Use the mapping %1").arg(toQt(name)), [&] {
        std::unordered_set<const Node*> mapped;
        for (const EditTarget& target : materials) {
            const NodePtr material = target.make(document).node();
            assignField(document, material, *material->field(field), Value::ofString(name));
            if (name.empty())
                document.setField(material, field, {});
            else
                mapped.insert(material.get());
        }
        for (const Path& shape : shapesIn({Path(document.content())})) {
            if (isDrawnWith(shape, mapped))
                provideMapping(document, *shape.node(), name);
        }
    });
}

std::optional<EditTarget> transformFor(const Path& shape, const std::string& mapping, std::size_t order)
{
    const EditTarget whole = appearanceOf(shape).below("textureTransform", "TextureTransform");
    if (!appearanceOf(shape).node().is(NodeRole::Appearance))
        return std::nullopt;
    const bool isMulti = whole.node().has(TypeTrait::List);
    const Value::Nodes& list = whole.node().children("textureTransform");
    for (std::size_t i = 0; i < (isMulti ? list.size() : 1); ++i) {
        const Node& transform = isMulti ? *list[i] : whole.node();
        if ((mapping.empty() ? i == order : transform.string("mapping") == mapping) && transform.is("TextureTransform"))
            return isMulti ? EditTarget(whole.path().child(*whole.node().field("textureTransform"), i)) : whole;
    }
    return std::nullopt;
}

} // namespace patina
