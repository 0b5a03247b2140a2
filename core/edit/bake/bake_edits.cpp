#include "core/edit/bake/bake_edits.h"

#include "core/bake/fingerprint.h"
#include "core/base/translation.h"
#include "core/document/name_scope.h"
#include "core/edit/bake/baked_nodes.h"
#include "core/edit/components.h"
#include "core/edit/name_edits.h"
#include "core/edit/recipe_edits.h"
#include "core/scene/bake_switch.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"

#include <algorithm>

namespace patina {

namespace {

/// The start of each name that a bake gives. It is in users' files, so it never changes.
constexpr std::string_view bakeNamePrefix = "Bake_";

void setChildrenOfGroup(Document& document, const NodePtr& group, Value::Nodes children)
{
    document.setField(group, *group->type().childFields.front(),
                      children.empty() ? Value() : Value(std::move(children)));
}

/// Names nodes in a way that takeBackNames recognises. The scene's names are collected only when one is needed.
class BakeNamer {
public:
    explicit BakeNamer(Document& document) : m_document(document) {}

    void ensureName(const NodePtr& node)
    {
        if (!node->name().empty())
            return;
        if (!m_names)
            m_names = NameScope(m_document, *m_document.content()).names();
        m_document.setName(node, m_names->claim(concat(bakeNamePrefix, node->type().name)));
    }

private:
    Document& m_document;
    std::optional<NameSet> m_names;
};

/// Puts the baked shapes into the scene. They must be in the order of their addresses.
class SwitchInserter {
public:
    SwitchInserter(Document& document, BakedNodes& nodes) : m_document(document), m_nodes(nodes) {}

    /// `depth` is the count of the steps that lead to the group, which is used only once.
    void insertUnder(const NodePtr& group, std::span<const BakedShape> shapes, std::size_t depth)
    {
        Value::Nodes children = childrenOfGroup(*group);
        forEachRun(*group, shapes, depth, [&](std::uint32_t index, std::span<const BakedShape> run) {
            const NodePtr child = children[index];
            if (m_document.useCount(*child) == 1 && (takesSwitches(*child) || !fitsInSwitch(*child)))
                insertUnder(child, run, depth + 1);
            else
                children[index] = switchFor(child, copyOf(child, run, depth + 1, *group->type().childFields.front()));
        });
        if (children != childrenOfGroup(*group))
            m_changes.emplace_back(group, std::move(children));
    }

    NodePtr switchFor(NodePtr original, NodePtr copy)
    {
        return m_switches.emplace_back(makeBakeSwitch(std::move(original), std::move(copy), m_mark));
    }

    /// The edits wait until all copies are made, because the copies change how often nodes are used.
    const Value::Nodes& finish()
    {
        for (auto& [group, children] : m_changes)
            setChildrenOfGroup(m_document, group, std::move(children));
        return m_switches;
    }

private:
    bool takesSwitches(const Node& node) const
    {
        return node.type().childFields.size() == 1 && node.type().childFields.front()->accepts(m_switchType->type());
    }

    /// A LayerSet does not, so the Switches go into its layers.
    bool fitsInSwitch(const Node& node) const { return m_switchType->type().childFields.front()->accepts(node.type()); }

    /// Calls `visit` for each child of the group that has baked shapes.
    template <typename Visit>
    static void forEachRun(const Node& group, std::span<const BakedShape> shapes, std::size_t depth, const Visit& visit)
    {
        const auto indexOf = [&](const BakedShape& shape) {
            if (depth >= shape.address.size() || shape.address[depth] >= childrenOfGroup(group).size())
                throw EditError(trMessage("the scene has changed since the bake began"));
            return shape.address[depth];
        };
        while (!shapes.empty()) {
            const std::uint32_t index = indexOf(shapes.front());
            const auto end =
                std::ranges::find_if(shapes, [&](const BakedShape& each) { return indexOf(each) != index; });
            visit(index, std::span(shapes.begin(), end));
            shapes = std::span(end, shapes.end());
        }
    }

    NodePtr copyOf(const NodePtr& node, std::span<const BakedShape> shapes, std::size_t depth, const Field& place)
    {
        if (node->is(NodeRole::Shape))
            return m_nodes.copyOf(node, shapes.front(), place);
        Value::Nodes children = childrenOfGroup(*node);
        forEachRun(*node, shapes, depth, [&](std::uint32_t index, std::span<const BakedShape> run) {
            children[index] = copyOf(children[index], run, depth + 1, *node->type().childFields.front());
        });
        NodePtr copy = bakedCopyOf(*node);
        copy->set(*node->type().childFields.front(), Value(std::move(children)));
        return copy;
    }

    Document& m_document;
    BakedNodes& m_nodes;
    const NodePtr m_mark = makeBakeMark();
    const NodePtr m_switchType = Node::make("Switch");
    std::vector<std::pair<NodePtr, Value::Nodes>> m_changes;
    Value::Nodes m_switches;
};

void takeBackNames(Document& document)
{
    std::set<std::string> needed;
    Value::Nodes named;
    for (Node* node : nodesInScope(*document.content())) {
        for (const Field* field : nameFields(*node))
            needed.insert(node->string(field->id));
        if (node->isReference())
            needed.insert(node->name());
        else if (node->name().starts_with(bakeNamePrefix) && document.useCount(*node) == 1)
            named.push_back(node->shared_from_this());
    }
    for (const NodePtr& node : named) {
        const std::string_view rest = std::string_view(node->name()).substr(bakeNamePrefix.size());
        if (rest.starts_with(node->type().name) && !needed.contains(node->name()))
            document.setName(node, {});
    }
}

/// Declares the components that only the bake needs, and returns the names that are new in the head. What the file
/// lacked before is not the bake's to repair, because removing the bake could not take it back.
Value::Strings declareComponentsOfBake(Document& document, const Value::Nodes& switches,
                                       const std::map<std::string, int>& missingBefore)
{
    Value::Strings added;
    if (!Schema::get().hasProfile(document.scene().root->string("profile")))
        return added;
    for (const auto& [component, level] : missingComponents(document.scene(), switches)) {
        if (missingBefore.contains(component))
            continue;
        if (!declaresComponent(document.scene(), component))
            added.push_back(component);
        declareComponent(document, component, level);
    }
    return added;
}

} // namespace

Value::Nodes bakeSwitchesOf(Document& document)
{
    Value::Nodes switches;
    for (Node* node : document.index().nodesOfType("Switch")) {
        if (isBakeSwitch(*node))
            switches.push_back(node->shared_from_this());
    }
    return switches;
}

void replaceSwitches(Document& document, const NodeMap<Value::Nodes>& replacements)
{
    const std::function<void(const NodePtr&, Value::Nodes&)> append = [&](const NodePtr& node, Value::Nodes& list) {
        const auto found = replacements.find(node.get());
        if (found == replacements.end())
            list.push_back(node);
        for (std::size_t i = 0; found != replacements.end() && i < found->second.size(); ++i)
            append(found->second[i], list);
    };
    const auto isReplaced = [&](const NodePtr& node) { return replacements.contains(node.get()); };
    visitNodes(*document.content(), [&](Node& parent) {
        for (const auto& [field, value] : std::vector(parent.setFields())) {
            if (std::ranges::none_of(value.nodes(), isReplaced))
                continue;
            Value::Nodes children;
            for (const NodePtr& child : value.nodes())
                append(child, children);
            document.setField(parent.shared_from_this(), *field,
                              children.empty() && !field->declared ? Value() : Value(std::move(children)));
        }
        return true;
    });
}

void nameNodesSharedBy(Document& document, const Value::Nodes& copies)
{
    BakeNamer namer(document);
    NodeSet seen;
    const std::function<void(const NodePtr&)> visit = [&](const NodePtr& node) {
        if (!seen.insert(node.get()).second)
            return;
        if (!node->type().isStatement() && document.index().useCount(*node) > 1)
            namer.ensureName(node);
        node->forEachChild([&](const Field&, const NodePtr& child) { visit(child); });
    };
    std::ranges::for_each(copies, visit);
}

void removeBake(Document& document)
{
    const std::optional<BakeRecipe> recipe = BakeRecipe::of(*document.content());
    if (recipe && recipe->isTooNew)
        throw EditError(trMessage("a newer version of Patina made this bake; update Patina to change or remove it"));
    NodeMap<Value::Nodes> originals;
    for (const NodePtr& node : bakeSwitchesOf(document)) {
        const NodePtr& original = childrenOfGroup(*node).at(originalChoice);
        originals[node.get()] = isGroundSwitch(*node) ? Value::Nodes() : Value::Nodes{original};
    }
    if (originals.empty() && !recipe)
        return;
    document.editWithoutRules(tr("Remove the bake"), [&] {
        const RouteKeeper routes(document, *document.content());
        replaceSwitches(document, originals);
        routes.dropOrphans();
        setSceneRecipe(document, BakeRecipe::name, {});
        takeBackNames(document);
        for (const std::string& component : recipe ? recipe->addedComponents : Value::Strings())
            dropComponentIfUnused(document, component);
    });
}

void applyBake(Document& document, const Bake& bake, const BakeSettings& settings)
{
    if (bake.isEmpty())
        throw EditError(bake.leftOut.empty() ? trMessage("the scene has no surfaces to bake")
                                             : trMessage("no shape can be baked"));
    BakedNodes nodes(document.scene(), bake);
    std::vector<BakedShape> shapes = bake.shapes;
    std::ranges::sort(shapes, {}, &BakedShape::address);
    document.editWithoutRules(tr("Bake"), [&] {
        removeBake(document);
        const NodePtr content = document.content();
        const std::map<std::string, int> missingBefore = missingComponents(document.scene(), {content});
        SwitchInserter inserter(document, nodes);
        inserter.insertUnder(content, shapes, 0);
        const NodePtr ground = nodes.ground() ? inserter.switchFor(Node::make("Group"), nodes.ground()) : nullptr;
        const Value::Nodes& switches = inserter.finish();
        if (ground) {
            Value::Nodes children = childrenOfGroup(*content);
            children.push_back(ground);
            setChildrenOfGroup(document, content, std::move(children));
        }
        nameNodesSharedBy(document, switches);

        BakeRecipe recipe{settings, bake.fingerprint};
        BakeNamer namer(document);
        for (const NodePtr& node : settings.groundUnder)
            namer.ensureName(node);
        recipe.addedComponents = declareComponentsOfBake(document, switches, missingBefore);
        setSceneRecipe(document, BakeRecipe::name, recipe.lines());
    });
}

BakeState bakeStateOf(Document& document)
{
    const std::optional<BakeRecipe> recipe = BakeRecipe::of(*document.content());
    const Value::Nodes switches = bakeSwitchesOf(document);
    if (!recipe)
        return switches.empty() ? BakeState::None : BakeState::OutOfDate;
    if (recipe->isTooNew)
        return BakeState::TooNew;
    const bool isShown =
        !switches.empty() && std::ranges::all_of(switches, [](const NodePtr& node) { return showsBakedCopy(*node); });
    return isShown && fingerprintOf(document, recipe->settings) == recipe->fingerprint ? BakeState::Current
                                                                                       : BakeState::OutOfDate;
}

Path pathAt(const Document& document, const Address& address)
{
    const auto childOf = [](const Path& group, std::size_t index) {
        return group.child(*group.node()->type().childFields.front(), index);
    };
    Path path(document.content());
    for (const std::uint32_t index : address) {
        // The Switch of the ground shadow takes no place in an address.
        const Value::Nodes& children = childrenOfGroup(*path.node());
        std::size_t place = index;
        for (std::size_t i = 0; path.isScene() && i <= place && i < children.size(); ++i) {
            if (isGroundSwitch(*children[i]))
                ++place;
        }
        if (place >= children.size())
            return {};
        path = childOf(path, place);
        while (isBakeSwitch(*path.node()))
            path = childOf(path, originalChoice);
    }
    return path;
}

} // namespace patina
