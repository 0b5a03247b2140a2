#include "core/edit/version/texture_rule_edits.h"

#include "core/edit/name_edits.h"
#include "core/scene/graph.h"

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
    return image ? Replaced{image->hasColor(), image->hasAlpha()} : Replaced{texture->is("MovieTexture"), false};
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

    for (const NodePtr& material : materials) {
        const auto& groups = users[material.get()];
        if (material->type().isPrototype() || material->isSet("IS")) {
            if (groups.rbegin()->first != Replaced())
                losses.emplace_back(Severity::Warning, ProblemCode::LostInVersion,
                                    "this prototyped material now tints its texture", ProblemPlace::of(*material));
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
        }
        neutralise(document, material, groups.begin()->first);
    }

    for (const NodePtr& shape : nodesOfType(document, "Shape")) {
        const Node* geometry = shape->child("geometry");
        if (geometry && geometry->child("color") && replacedIn(document, shape->child("appearance")).color)
            losses.emplace_back(Severity::Warning, ProblemCode::LostInVersion,
                                "these vertex colours were hidden by a texture, and now tint it",
                                ProblemPlace::of(*geometry));
    }
    return losses;
}

Problems listTintsLost(Document& document)
{
    Problems losses;
    for (const NodePtr& appearance : nodesOfType(document, "Appearance")) {
        const Node* material = appearance->child("material");
        const Replaced replaced = material ? replacedIn(document, appearance.get()) : Replaced();
        if ((replaced.color && material->value("diffuseColor") != white) ||
            (replaced.alpha && material->real("transparency") > 0))
            losses.emplace_back(Severity::Warning, ProblemCode::LostInVersion,
                                "before X3D 4 a texture replaces this material's colour or transparency",
                                ProblemPlace::of(*material));
    }
    return losses;
}

} // namespace patina
