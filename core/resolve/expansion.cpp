#include "core/resolve/expansion.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/cortona.h"
#include "core/scene/graph.h"
#include "core/scene/ports.h"
#include "core/scene/prototypes.h"

#include <algorithm>

namespace patina {

Node* Expansion::shown(Node* node)
{
    for (std::size_t step = 0;
         node && (node->type().isPrototype() || node->isReference()) && !isAdvancedAppearance(*node); ++step)
        node = step < limits::depth ? standIn(*node) : nullptr;
    return node;
}

/// Returns the node that an instance or a reference leads to in one step.
Node* Expansion::standIn(Node& node)
{
    if (!node.isReference())
        return instanceFor(node).body.get();
    const NodePtr through = node.import() ? node.import()->through.lock() : nullptr;
    return through ? exported(*through, node.import()->exportedName) : nullptr;
}

Node* Expansion::exported(const Node& inlineNode, const std::string& name)
{
    const auto scene = inlineNode.is(NodeRole::Inline) ? inlined(inlineNode).content : nullptr;
    if (!scene)
        return nullptr;
    const std::vector<Node*> nodes = nodesInScope(scene->content());
    const auto statement = std::ranges::find_if(nodes, [&](const Node* node) {
        return node->is("EXPORT") && node->string(node->string("AS").empty() ? Id("localDEF") : Id("AS")) == name;
    });
    const auto found = std::ranges::find_if(nodes, [&](const Node* node) {
        return statement != nodes.end() && node->name() == (*statement)->string("localDEF");
    });
    return found == nodes.end() ? nullptr : *found;
}

Expansion::Instance& Expansion::instanceFor(Node& node)
{
    const auto [entry, isNew] = m_instances.try_emplace(&node);
    Instance& instance = entry->second;
    if (!isNew)
        return instance;
    instance.node = node.shared_from_this();
    if (const NodePtr& declaration = node.type().declaration)
        instance.definition = const_cast<Node*>(definitionOf(*declaration).content.get());
    if (!instance.definition || bodyNodes(*instance.definition).empty() || m_madeCount > limits::prototypeNodes)
        return instance;

    for (auto outer = m_madeBy.find(&node); outer != m_madeBy.end(); outer = m_madeBy.find(outer->second->node.get())) {
        if (outer->second->definition == instance.definition) {
            m_problems.emplace_back(Severity::Error, ProblemCode::RecursivePrototype,
                                    trMessage("the prototype %1 includes itself", node.type().name),
                                    ProblemPlace::of(node));
            return instance;
        }
    }
    instantiate(instance);
    return instance;
}

void Expansion::instantiate(Instance& instance)
{
    Copies copies;
    const Node& original = *instance.definition->child("ProtoBody");
    for (const NodePtr& statement : original.children("statements"))
        copies[statement.get()] = statement;
    const NodePtr body = deepCopy(original, copies);
    instance.body = body->children("children").front();
    m_madeCount += copies.size();
    for (Node* node : nodesInScope(*body)) {
        instance.made.push_back(node->shared_from_this());
        if (node->type().isPrototype())
            m_madeBy[node] = &instance;
        for (const NodePtr& connection : connections(*node)) {
            const std::optional<Port> port = exactPort(*node, connection->string("nodeField"));
            if (port && port->field->holdsValue())
                instance.bindings.emplace(connection->string("protoField"),
                                          Binding{port->node->shared_from_this(), port->field});
        }
    }
    for (const auto& [name, binding] : instance.bindings)
        bind(instance, name, binding);
}

std::vector<Node*> Expansion::nodesMadeFor(Node& instance)
{
    std::vector<Node*> nodes;
    std::ranges::transform(instanceFor(instance).made, std::back_inserter(nodes),
                           [](const NodePtr& node) { return node.get(); });
    return nodes;
}

void Expansion::bind(const Instance& instance, const std::string& name, const Binding& binding)
{
    const Node* declaration = declaredField(*instance.definition, name);
    const Field* declared = declaration ? declaration->field("value") : nullptr;
    const auto access = declaration ? parseAccess(declaration->string("accessType")) : std::nullopt;
    if (!declared || declared->type != binding.field->type || access == Access::InputOnly ||
        access == Access::OutputOnly)
        return;
    const Field* own = instance.node->fieldNamed(name);
    const bool isGiven = own && own->type == declared->type && instance.node->stored(*own);
    binding.node->set(*binding.field, isGiven ? instance.node->stored(*own) : declaration->value(*declared));
    // A URL is relative to the file that it was written in.
    if (binding.field->type.holdsStrings() && (binding.field->isUrl() || binding.field->declared))
        binding.node->setBase(isGiven ? instance.node->base() : declaration->base());
}

std::vector<Expansion::Binding> Expansion::propagate(const Node& instance, const Field& field)
{
    std::vector<Binding> changed;
    const auto found = m_instances.find(&instance);
    if (found == m_instances.end())
        return changed;
    for (auto [entry, end] = found->second.bindings.equal_range(field.name); entry != end; ++entry) {
        bind(found->second, field.name, entry->second);
        changed.push_back(entry->second);
    }
    return changed;
}

const Loaded<Node>& Expansion::definitionOf(const Node& declaration)
{
    const auto [entry, isNew] = m_definitions.try_emplace(&declaration);
    Loaded<Node>& definition = entry->second.loaded;
    if (!isNew)
        return definition;
    entry->second.holder = declaration.shared_from_this();
    visitNodes(const_cast<Node&>(declaration), [&](const Node& node) { return m_templates.insert(&node).second; });
    if (declaration.is("ProtoDeclare")) {
        definition.content = entry->second.holder;
        return definition;
    }

    if (declaresAdvancedAppearance(declaration))
        return definition;
    const Loaded<Scene> file = m_assets.scene(declaration);
    definition = {nullptr, file.resource, file.fault, file.isMissing, file.needsNetwork};
    if (!file.content)
        return definition;
    const std::string& name = file.resource.fragment;
    for (const NodePtr& statement : file.content->content().children("statements")) {
        const bool isWanted = name.empty() ? statement->is("ProtoDeclare") : statement->string("name") == name;
        if (isWanted && !definition.content)
            definition.content = definitionOf(*statement).content;
    }
    if (!definition.content)
        definition.fault =
            name.empty() ? trMessage("%1 declares no prototype", file.resource.title().toStdString())
                         : trMessage("%1 declares no prototype named %2", file.resource.title().toStdString(), name);
    return definition;
}

Value Expansion::defaultOf(const Node& node, const Field& field, Version version)
{
    if (field.declared && node.type().declaration && !field.type.holdsNodes()) {
        const auto& definition = definitionOf(*node.type().declaration).content;
        const Node* declaration = definition ? declaredField(*definition, field.name) : nullptr;
        if (declaration && declaration->field("value")->type == field.type)
            return declaration->value("value");
    }
    return field.defaultIn(version);
}

bool Expansion::includes(const QUrl& outer, const QUrl& inner) const
{
    std::set<QUrl> seen{outer};
    for (std::vector<QUrl> open{outer}; !open.empty();) {
        const auto included = m_includes.find(open.back());
        open.pop_back();
        if (included != m_includes.end())
            std::ranges::copy_if(included->second, std::back_inserter(open),
                                 [&](const QUrl& url) { return seen.insert(url).second; });
    }
    return seen.contains(inner);
}

const Loaded<Scene>& Expansion::inlined(const Node& node)
{
    const auto [entry, isNew] = m_inlines.try_emplace(&node);
    Loaded<Scene>& loaded = entry->second.loaded;
    if (!isNew)
        return loaded;
    entry->second.holder = node.shared_from_this();
    if (!node.flag("load"))
        return loaded;
    loaded = m_assets.scene(node);
    if (loaded.content && includes(loaded.resource.url, m_assets.baseOf(node))) {
        loaded.content.reset();
        loaded.fault = trMessage("%1 includes itself", loaded.resource.url.fileName());
    } else if (loaded.content) {
        m_includes[m_assets.baseOf(node)].insert(loaded.resource.url);
    }
    return loaded;
}

void Expansion::clear()
{
    Assets assets = std::move(m_assets);
    *this = {};
    m_assets = std::move(assets);
}

Expansion::Extent Expansion::measure(Node& node, std::size_t depth, NodeMap<Extent>& known)
{
    if (const auto found = known.find(&node); found != known.end())
        return found->second;
    Extent extent;
    const auto add = [&](Node* child) {
        if (!child || child->is("Statement") || extent.instances > limits::instances ||
            extent.depth + depth > limits::depth)
            return;
        const Extent inner = measure(*child, depth + 1, known);
        extent = {extent.instances + inner.instances, std::max(extent.depth, inner.depth + 1)};
    };
    if (node.type().isPrototype() || node.isReference())
        add(standIn(node));
    else if (node.is(NodeRole::Inline) && inlined(node).content)
        add(&inlined(node).content->content());
    else
        node.forEachChild([&](const Field&, const NodePtr& child) { add(child.get()); });
    // Measuring a small node again is quicker than looking it up among thousands.
    constexpr std::size_t fewNodes = 32;
    return extent.instances > fewNodes ? known[&node] = extent : extent;
}

void Expansion::forget(const Node& node, const Field& changed)
{
    if (m_inlines.erase(&node) > 0 || changed.type.holdsNodes())
        m_limitError = {};
}

std::string Expansion::limitError(Node& content)
{
    if (m_limitError.first.get() != &content)
        m_limitError = {content.shared_from_this(), findLimitError(content)};
    return m_limitError.second;
}

bool Expansion::keepsWithinLimits(const std::vector<Node*>& nodes, std::size_t depth, std::size_t others)
{
    NodeMap<Extent> known;
    return std::ranges::all_of(nodes, [&](Node* node) {
        const Extent extent = measure(*node, depth, known);
        others += extent.instances;
        return m_madeCount <= limits::prototypeNodes && others <= limits::instances &&
               depth + extent.depth <= limits::depth;
    });
}

std::string Expansion::findLimitError(Node& content)
{
    NodeMap<Extent> known;
    const Extent extent = measure(content, 0, known);
    if (m_madeCount > limits::prototypeNodes)
        return trMessage("the scene's prototypes make more than the limit of %1 nodes", limits::prototypeNodes);
    if (extent.instances > limits::instances)
        return trMessage("with its prototypes and Inlines, the scene has more than the limit of %1 nodes",
                         limits::instances);
    if (extent.depth > limits::depth)
        return trMessage("with its prototypes and Inlines, the scene is nested deeper than the limit of %1",
                         limits::depth);
    return {};
}

Node* NodeReader::read(Node* node)
{
    Node* shown = m_expansion.shown(node);
    if (shown)
        m_read.push_back(shown->shared_from_this());
    return shown && m_played ? &m_played->of(*shown) : shown;
}

ImagePtr NodeReader::pictureOf(const Node& texture)
{
    const ImagePtr frame = m_played ? m_played->frameOf(texture) : nullptr;
    return frame ? frame : assets().still(texture);
}

Node* NodeReader::readIn(const Node& parent, Id field, Node* child)
{
    Node* shown = read(child);
    return shown && parent.requiredField(field).accepts(shown->type()) ? shown : nullptr;
}

std::vector<Node*> NodeReader::children(const Node& parent, Id field)
{
    std::vector<Node*> nodes;
    for (const NodePtr& child : parent.children(field))
        nodes.push_back(readIn(parent, field, child.get()));
    return nodes;
}

} // namespace patina
