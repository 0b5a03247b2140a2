#include "core/edit/components.h"

#include "core/base/translation.h"
#include "core/document/scene_index.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"

namespace patina {
namespace {

/// H-Anim lost its hyphen in X3D 4.
std::string componentName(const std::string& name, Version version)
{
    return name == "HAnim" && version < x3d40 ? "H-Anim" : name;
}

NodePtr declaredComponent(const Scene& scene, const std::string& name)
{
    const Node* head = scene.root->child("head");
    for (const NodePtr& component : head ? head->children("component") : Value::Nodes()) {
        if (component->string("name") == name || component->string("name") == componentName(name, x3d30))
            return component;
    }
    return nullptr;
}

bool hasComponent(const Scene& scene, const std::string& name, int level)
{
    const NodePtr declared = declaredComponent(scene, name);
    return !scene.declaresComponents() || level <= std::max(Schema::get().levelIn(scene.root->string("profile"), name),
                                                            declared ? declared->integer("level") : 0);
}

void dropComponent(Document& document, const NodePtr& declared)
{
    const NodePtr head = document.scene().root->children("head").back();
    Value::Nodes components = head->children("component");
    std::erase(components, declared);
    document.setField(head, "component", components.empty() ? Value() : Value(std::move(components)));
}

} // namespace

std::map<std::string, int> missingComponents(const Scene& scene, const Value::Nodes& nodes)
{
    std::set<const NodeType*> types;
    for (const NodePtr& root : nodes) {
        visitNodes(*root, [&](const Node& node) {
            types.insert(&node.type());
            return true;
        });
    }
    return missingComponentsOf(scene, types);
}

std::map<std::string, int> missingComponentsOf(const Scene& scene, const std::set<const NodeType*>& types)
{
    std::map<std::string, int> needed;
    for (const NodeType* type : types) {
        if (type->level > 0)
            needed[type->component] = std::max(needed[type->component], type->level);
    }
    std::erase_if(needed, [&](const auto& need) { return hasComponent(scene, need.first, need.second); });
    return needed;
}

void declareComponent(Document& document, const std::string& name, int level)
{
    const Scene& scene = document.scene();
    if (hasComponent(scene, name, level))
        return;
    if (const NodePtr declared = declaredComponent(scene, name)) {
        document.setField(declared, "level", Value::ofInteger(level));
        return;
    }
    if (!scene.root->child("head"))
        document.setField(scene.root, "head", Value::ofNode(Node::make("head")));
    const NodePtr head = scene.root->children("head").back();
    Value::Nodes components = head->children("component");
    const NodePtr& component = components.emplace_back(Node::make("component"));
    component->set("name", Value::ofString(componentName(name, scene.version())));
    component->set("level", Value::ofInteger(level));
    document.setField(head, "component", Value(std::move(components)));
}

void declareComponents(Document& document, const Value::Nodes& nodes)
{
    const Scene& scene = document.scene();
    document.edit(tr("Declare components"), [&] {
        if (scene.declaresComponents() && !Schema::get().hasProfile(scene.root->string("profile")))
            document.setField(scene.root, "profile", Value::ofString("Immersive"));
        for (const auto& [name, level] : missingComponents(scene, nodes))
            declareComponent(document, name, level);
    });
}

bool declaresComponent(const Scene& scene, const std::string& name)
{
    return declaredComponent(scene, name) != nullptr;
}

void dropComponentIfUnused(Document& document, const std::string& name)
{
    const Scene& scene = document.scene();
    const NodePtr declared = declaredComponent(scene, name);
    const int inProfile = Schema::get().levelIn(scene.root->string("profile"), name);
    const auto needsIt = [&](const NodeType* type) { return type->component == name && type->level > inProfile; };
    if (!declared || std::ranges::any_of(document.index().types(), needsIt))
        return;
    dropComponent(document, declared);
    if (const Node& head = *scene.root->child("head"); head.setFields().empty())
        document.setField(scene.root, "head", {});
}

void dropUnusedExtensionComponent(Document& document)
{
    const NodePtr declared = declaredComponent(document.scene(), std::string(extensionComponent));
    if (!declared)
        return;
    const auto mayNeedIt = [](const NodeType* type) {
        return type->component == extensionComponent || type->origin == NodeType::Origin::Unknown;
    };
    if (std::ranges::any_of(document.index().types(), mayNeedIt))
        return;
    dropComponent(document, declared);
}

} // namespace patina
