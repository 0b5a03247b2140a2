#include "edit/components.h"

#include "scene/graph.h"
#include "schema/schema.h"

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

} // namespace

std::map<std::string, int> missingComponents(const Scene& scene, const Value::Nodes& nodes)
{
    std::map<std::string, int> needed;
    if (scene.version() == vrml97)
        return needed;
    for (const NodePtr& root : nodes) {
        visitNodes(*root, [&](const Node& node) {
            if (node.type().level > 0)
                needed[node.type().component] = std::max(needed[node.type().component], node.type().level);
            return true;
        });
    }
    std::erase_if(needed, [&](const auto& need) {
        const NodePtr declared = declaredComponent(scene, need.first);
        return need.second <= std::max(Schema::get().levelIn(scene.root->string("profile"), need.first),
                                       declared ? declared->integer("level") : 0);
    });
    return needed;
}

void declareComponents(Document& document, const Value::Nodes& nodes)
{
    const Scene& scene = document.scene();
    document.edit("Declare components", [&] {
        if (scene.version() != vrml97 && !Schema::get().hasProfile(scene.root->string("profile")))
            document.setField(scene.root, "profile", Value::ofString("Immersive"));
        for (const auto& [name, level] : missingComponents(scene, nodes)) {
            if (const NodePtr declared = declaredComponent(scene, name)) {
                document.setField(declared, "level", Value::ofInteger(level));
                continue;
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
    });
}

} // namespace patina
