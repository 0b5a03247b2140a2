#include "core/edit/version/texture_rule_edits.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/document/name_scope.h"
#include "core/edit/name_edits.h"
#include "core/scene/graph.h"
#include "core/scene/ports.h"

#include <algorithm>
#include <map>

namespace patina {
namespace {

/// What a texture replaces under the older rule.
struct Replaced {
    bool color = false;
    bool alpha = false;

    auto operator<=>(const Replaced&) const = default;
};

const Value white(Value::Reals{1, 1, 1});

Replaced replacedIn(Document& document, const Node* appearance)
{
    const Node* texture = appearance ? document.expansion().shown(appearance->child("texture")) : nullptr;
    if (!texture)
        return {};
    const ImagePtr image = document.expansion().assets().still(*texture);
    return image ? Replaced{image->hasColor(), image->hasAlpha()} : Replaced{texture->is(TextureKind::Movie), false};
}

void neutralise(Document& document, const NodePtr& material, Replaced replaced)
{
    for (const Id field : {Id("diffuseColor"), Id("backDiffuseColor")}) {
        if (replaced.color && material->field(field))
            document.setField(material, field, white);
    }
    for (const Id field : {Id("transparency"), Id("backTransparency")}) {
        if (replaced.alpha && material->field(field))
            document.setField(material, field, {});
    }
}

std::vector<NodePtr> nodesOfType(Document& document, Id type)
{
    std::vector<NodePtr> nodes;
    visitNodes(*document.content(), [&](Node& node) {
        if (node.is(type))
            nodes.push_back(node.shared_from_this());
        return true;
    });
    return nodes;
}

/// Whether the appearance's texture hides a colour or a transparency under the older rule.
bool hidesMaterial(Document& document, const Node& appearance)
{
    const Node* material = document.expansion().shown(appearance.child("material"));
    const Replaced replaced = material ? replacedIn(document, &appearance) : Replaced();
    return (replaced.color && material->value("diffuseColor") != white) ||
           (replaced.alpha && material->real("transparency") > 0);
}

/// Whether the shape's texture hides its vertex colours under the older rule.
bool hidesVertexColors(Document& document, const Node& shape)
{
    const Node* geometry = document.expansion().shown(shape.child("geometry"));
    const Node* colors = geometry ? geometry->child("color") : nullptr;
    const Replaced replaced =
        colors ? replacedIn(document, document.expansion().shown(shape.child("appearance"))) : Replaced();
    return replaced.color || (replaced.alpha && colors->is("ColorRGBA"));
}

/// Returns the prototype instances whose bodies have such an appearance or shape. A body may get its texture from each
/// instance, or be in another file, so no single edit can adapt it.
std::vector<Node*> instancesWithHiddenColors(Document& document)
{
    std::vector<Node*> instances = nodesInScope(*document.content());
    std::erase_if(instances, [&](Node* instance) {
        for (std::vector<Node*> open{instance}; instance->type().isPrototype() && !open.empty();) {
            Node& node = *open.back();
            open.pop_back();
            if ((node.is(NodeRole::Appearance) && hidesMaterial(document, node)) ||
                (node.is(NodeRole::Shape) && hidesVertexColors(document, node)))
                return false;
            if (node.type().isPrototype())
                std::ranges::copy(document.expansion().nodesMadeFor(node), std::back_inserter(open));
        }
        return true;
    });
    return instances;
}

/// Warns of vertex colours, and colours in prototypes, that a texture hides. `text` has %1 for the colours.
void reportHiddenColors(Document& document, const char* text, Problems& losses)
{
    const auto warn = [&](const std::string& colors, const Node& place) {
        losses.emplace_back(Severity::Warning, ProblemCode::LostInVersion, trMessage(text, colors),
                            ProblemPlace::of(place));
    };
    for (const NodePtr& shape : nodesOfType(document, "Shape")) {
        if (hidesVertexColors(document, *shape))
            warn(trMessage("these vertex colours"), *shape->child("geometry"));
    }
    for (const Node* instance : instancesWithHiddenColors(document))
        warn(trMessage("colours in the prototype %1", instance->type().name), *instance);
}

/// Whether the route drives a field of the material that a texture replaces.
bool drivesReplaced(const Node& route, const Node& material, Replaced replaced)
{
    const std::optional<Port> port = portNamed(material, route.string("toField"));
    return port &&
           ((replaced.color && port->field->is("diffuseColor")) || (replaced.alpha && port->field->is("transparency")));
}

/// Gives a copy of a material the routes of its original, except those whose effect the texture hid.
void routeCopy(Document& document, const Value::Nodes& routes, const Node& copy, Replaced replaced)
{
    Value::Nodes statements = document.content()->children("statements");
    for (const NodePtr& route : routes) {
        if (drivesReplaced(*route, copy, replaced))
            continue;
        const NodePtr& added = statements.emplace_back(Node::make("ROUTE"));
        for (const Id part : {Id("fromNode"), Id("fromField"), Id("toField")})
            added->set(part, route->value(part));
        added->set("toNode", Value::ofString(copy.name()));
    }
    if (!routes.empty())
        document.setField(document.content(), "statements", Value(std::move(statements)));
}

} // namespace

Problems adaptToMultiplyingTextures(Document& document)
{
    Problems losses;
    std::vector<NodePtr> materials;
    std::map<const Node*, std::map<Replaced, std::vector<NodePtr>>> users;
    for (const NodePtr& appearance : nodesOfType(document, "Appearance")) {
        Node* material = appearance->child("material");
        if (!material)
            continue;
        if (!users.contains(material))
            materials.push_back(material->shared_from_this());
        users[material][replacedIn(document, appearance.get())].push_back(appearance);
    }

    std::map<std::string, Value::Nodes> routesByTarget;
    for (Node* route : NameScope(document, *document.content()).nodesOfType("ROUTE"))
        routesByTarget[route->string("toNode")].push_back(route->shared_from_this());
    for (const NodePtr& material : materials) {
        const auto& groups = users[material.get()];
        const Value::Nodes& routes = routesByTarget[material->name()];
        if (material->type().isPrototype() || material->isSet("IS")) {
            if (groups.rbegin()->first != Replaced())
                losses.emplace_back(Severity::Warning, ProblemCode::LostInVersion,
                                    trMessage("this material comes from a prototype, and now tints its texture"),
                                    ProblemPlace::of(*material));
            continue;
        }
        // Appearances that need different things of one material each get their own.
        for (auto group = std::next(groups.begin()); group != groups.end(); ++group) {
            Copies copies;
            const NodePtr copy = deepCopy(*material, copies);
            giveFreeNames(document, *document.content(), {copy});
            for (const NodePtr& appearance : group->second)
                document.setField(appearance, "material", Value::ofNode(copy));
            neutralise(document, copy, group->first);
            routeCopy(document, routes, *copy, group->first);
        }
        const Replaced replaced = groups.begin()->first;
        neutralise(document, material, replaced);
        if (std::ranges::any_of(routes,
                                [&](const NodePtr& route) { return drivesReplaced(*route, *material, replaced); }))
            losses.emplace_back(
                Severity::Warning, ProblemCode::LostInVersion,
                trMessage("a texture used to hide this material's animation; the animation now tints the texture"),
                ProblemPlace::of(*material));
    }

    reportHiddenColors(document, QT_TRANSLATE_NOOP("patina", "a texture used to hide %1, which now tint the texture"),
                       losses);
    return losses;
}

Problems listTintsLost(Document& document)
{
    const char* const lossText =
        QT_TRANSLATE_NOOP("patina", "a texture will hide %1, because only X3D 4 combines the two");
    Problems losses;
    for (const NodePtr& appearance : nodesOfType(document, "Appearance")) {
        if (hidesMaterial(document, *appearance))
            losses.emplace_back(Severity::Warning, ProblemCode::LostInVersion,
                                trMessage(lossText, trMessage("this material's colour or transparency")),
                                ProblemPlace::of(*appearance->child("material")));
    }
    reportHiddenColors(document, lossText, losses);
    return losses;
}

} // namespace patina
