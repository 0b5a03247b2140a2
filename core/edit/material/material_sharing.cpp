#include "core/edit/material/material_sharing.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/name_edits.h"
#include "core/scene/graph.h"
#include "core/scene/names.h"
#include "core/schema/value_printer.h"

#include <algorithm>
#include <array>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace patina {
namespace {

constexpr std::array<Id, 7> surfaceFields{"material", "backMaterial", "texture",    "textureTransform",
                                          "shaders",  "alphaMode",    "alphaCutoff"};

void requireOneScope(const std::vector<Path>& shapes)
{
    if (shapes.empty())
        throw EditError(trMessage("select an object first"));
    if (std::ranges::any_of(shapes, [&](const Path& shape) { return &shape.scope() != &shapes.front().scope(); }))
        throw EditError(trMessage("shapes inside and outside a prototype cannot share a material"));
}

/// Numbers nodes so that those with the same content have the same number.
class ContentNumbers {
public:
    explicit ContentNumbers(std::set<std::string> routed) : m_routed(std::move(routed)) {}

    std::size_t of(const Node& node)
    {
        if (const auto known = m_byNode.find(&node); known != m_byNode.end())
            return known->second;
        // An animated node equals no other node.
        std::string content =
            m_routed.contains(node.name()) || node.isReference() ? concat('#', node.name()) : node.type().name;
        for (const Field* field : node.fields()) {
            const Value& value = node.stored(*field);
            if (!value || (value == field->defaultValue && !field->declared))
                continue;
            content += concat('\0', field->name, '=', printValue(value, field->type));
            for (const NodePtr& child : value.nodes())
                content += concat(of(*child), ' ');
        }
        return m_byNode[&node] = m_byContent.try_emplace(std::move(content), m_byContent.size()).first->second;
    }

private:
    std::set<std::string> m_routed;
    std::unordered_map<const Node*, std::size_t> m_byNode;
    std::unordered_map<std::string, std::size_t> m_byContent;
};

} // namespace

std::vector<SceneMaterial> materialsInScene(const NodePtr& scene)
{
    std::vector<SceneMaterial> materials;
    std::unordered_map<const Node*, std::size_t> indices;
    for (const Path& shape : shapesIn({Path(scene)})) {
        const Node* appearance = shape.node()->child("appearance");
        Node* material = appearance && appearance->is(NodeRole::Appearance) ? appearance->child("material") : nullptr;
        if (!material || material->isReference())
            continue;
        const auto [index, isNew] = indices.try_emplace(material, materials.size());
        if (isNew)
            materials.push_back({material->shared_from_this(), appearanceOf(shape).path()});
        ++materials[index->second].shapeCount;
    }
    return materials;
}

void applySurface(Document& document, const std::vector<Path>& shapes, const Node& appearance, const QString& title)
{
    requireOneScope(shapes);
    Value::Nodes parts;
    for (const Id field : surfaceFields)
        std::ranges::copy(appearance.children(field), std::back_inserter(parts));
    const bool isOfScene = document.useCount(appearance) > 0;
    if (isOfScene && !shapes.front().scope().is("Scene"))
        throw EditError(trMessage("a shape inside a prototype cannot share the scene's materials"));

    editAppearances(document, title, [&] {
        giveFreeNames(document, shapes.front().scope(), parts);
        separateAppearances(document, shapes);
        for (const Path& shape : shapes) {
            if (!appearanceOf(shape).node().is(NodeRole::Appearance) || appearanceOf(shape).node().isReference())
                setChild(document, shape.node(), "appearance", nullptr);
            const NodePtr own = appearanceOf(shape).make(document).node();
            for (const Id field : surfaceFields)
                document.setField(own, field, appearance.stored(*appearance.field(field)));
        }
    });
}

void replaceAppearance(Document& document, const std::vector<Path>& shapes, const NodePtr& appearance)
{
    requireOneScope(shapes);
    editAppearances(document, tr("Paste an appearance"), [&] {
        giveFreeNames(document, shapes.front().scope(), {appearance});
        for (const Path& shape : shapes)
            setChild(document, shape.node(), "appearance", appearance);
    });
}

int mergeIdenticalMaterials(Document& document)
{
    const std::vector<Node*> nodes = nodesInScope(*document.content());
    std::set<std::string> routed;
    for (const Node* node : nodes) {
        for (const Field* field : nameFields(*node))
            routed.insert(node->string(field->id));
    }
    routed.erase(std::string());

    ContentNumbers numbers(std::move(routed));
    std::unordered_map<std::size_t, NodePtr> kept;
    std::unordered_set<const Node*> gone;
    editAppearances(document, tr("Merge identical materials"), [&] {
        for (Node* appearance : nodes) {
            for (const Id side : {Id("material"), Id("backMaterial")}) {
                Node* material = appearance->is(NodeRole::Appearance) ? appearance->child(side) : nullptr;
                const NodePtr first =
                    material ? kept.try_emplace(numbers.of(*material), material->shared_from_this()).first->second
                             : nullptr;
                if (first.get() != material) {
                    gone.insert(material);
                    setChild(document, appearance->shared_from_this(), side, first);
                }
            }
        }
    });
    return static_cast<int>(gone.size());
}

} // namespace patina
