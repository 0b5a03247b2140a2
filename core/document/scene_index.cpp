#include "core/document/scene_index.h"

#include "core/scene/bake_switch.h"

#include <QtGlobal>

#include <algorithm>
#include <span>

namespace patina {

namespace {

std::size_t hashOfName(const std::string& name)
{
    return name.empty() ? 0 : std::hash<std::string>()(name) | 1U;
}

} // namespace

SceneIndex::SceneIndex(Node& root) : m_root(&root)
{
    addUse(root);
    m_joined = Value::Nodes();
}

int SceneIndex::useCount(const Node& node) const
{
    const auto found = m_entries.find(&node);
    return found == m_entries.end() || &node == m_root ? 0 : found->second.uses;
}

std::vector<const NodeType*> SceneIndex::types() const
{
    std::vector<const NodeType*> found;
    std::ranges::transform(m_byType, std::back_inserter(found), [](const auto& entry) { return entry.first; });
    return found;
}

std::vector<Node*> SceneIndex::nodesOfType(Id type) const
{
    std::vector<Node*> found;
    for (const auto& [own, nodes] : m_byType) {
        if (own->is(type))
            found.insert(found.end(), nodes.begin(), nodes.end());
    }
    return inOrder(std::move(found));
}

std::vector<Node*> SceneIndex::nodesNamed(const std::string& name) const
{
    std::vector<Node*> found;
    const std::size_t hash = hashOfName(name);
    for (auto at = m_byName.lower_bound({hash, nullptr}); at != m_byName.end() && at->first == hash; ++at) {
        if (at->second->name() == name)
            found.push_back(at->second);
    }
    return inOrder(std::move(found));
}

std::vector<Node*> SceneIndex::inOrder(std::vector<Node*> nodes) const
{
    std::ranges::sort(nodes, {}, [this](const Node* node) { return m_entries.at(node).serial; });
    return nodes;
}

int SceneIndex::usesByBake(const Node& node) const
{
    if (!m_usesByBake)
        m_usesByBake = countUsesByBake();
    const auto found = m_usesByBake->find(&node);
    return found == m_usesByBake->end() ? 0 : found->second;
}

NodeMap<int> SceneIndex::countUsesByBake() const
{
    std::vector<Node*> switches = nodesOfType("Switch");
    std::erase_if(switches, [](const Node* node) { return !isBakeSwitch(*node); });
    NodeSet originals;
    const std::function<void(const Node&)> addOriginal = [&](const Node& node) {
        if (originals.insert(&node).second)
            node.forEachChild([&](const Field&, const NodePtr& child) { addOriginal(*child); });
    };
    for (const Node* node : switches)
        addOriginal(*childrenOfGroup(*node)[originalChoice]);
    NodeMap<int> uses;
    NodeSet copies;
    const std::function<void(const Node&)> countIn = [&](const Node& node) {
        if (originals.contains(&node))
            ++uses[&node];
        else if (copies.insert(&node).second)
            node.forEachChild([&](const Field&, const NodePtr& child) { countIn(*child); });
    };
    for (const Node* node : switches)
        countIn(*childrenOfGroup(*node)[bakedChoice]);
    return uses;
}

void SceneIndex::noteChildren(Node& parent, const Value::Nodes& before, const Value::Nodes& after)
{
    m_joined.clear();
    m_left.clear();
    m_usesByBake.reset();
    if (!m_entries.contains(&parent))
        return;
    if (parent.isSet("statements"))
        m_holders.insert(&parent);
    else
        m_holders.erase(&parent);
    std::span<const NodePtr> gone(before);
    std::span<const NodePtr> come(after);
    for (; !gone.empty() && !come.empty() && gone.front() == come.front(); come = come.subspan(1))
        gone = gone.subspan(1);
    for (; !gone.empty() && !come.empty() && gone.back() == come.back(); come = come.first(come.size() - 1))
        gone = gone.first(gone.size() - 1);
    // Uses are added before they are removed, so a node that stays never leaves the index.
    for (const NodePtr& node : come)
        addUse(*node);
    for (const NodePtr& node : gone)
        removeUse(*node);
}

void SceneIndex::noteName(Node& node)
{
    if (const auto found = m_entries.find(&node); found != m_entries.end())
        fileName(found.value());
}

void SceneIndex::fileName(Entry& entry)
{
    if (entry.nameHash != 0)
        m_byName.erase({entry.nameHash, entry.node.get()});
    entry.nameHash = entry.uses > 0 ? hashOfName(entry.node->name()) : 0;
    if (entry.nameHash != 0)
        m_byName.emplace(entry.nameHash, entry.node.get());
}

void SceneIndex::addUse(Node& node)
{
    Entry& entry = m_entries[&node];
    if (++entry.uses > 1) {
        m_shared.insert(&node);
        return;
    }
    entry.node = m_joined.emplace_back(node.shared_from_this());
    entry.serial = m_nextSerial++;
    fileName(entry);
    m_byType[&node.type()].insert(&node);
    if (node.isSet("statements"))
        m_holders.insert(&node);
    node.forEachChild([this](const Field&, const NodePtr& child) { addUse(*child); });
}

void SceneIndex::removeUse(Node& node)
{
    const auto found = m_entries.find(&node);
    Q_ASSERT_X(found != m_entries.end(), "SceneIndex", "a node was put into the scene behind the document's back");
    if (found == m_entries.end())
        return;
    Entry& entry = found.value();
    if (--entry.uses == 1)
        m_shared.erase(&node);
    if (entry.uses > 0)
        return;
    fileName(entry);
    m_left.push_back(std::move(entry.node));
    m_entries.erase(found);
    m_holders.erase(&node);
    if (Nodes& others = m_byType[&node.type()]; others.erase(&node) > 0 && others.empty())
        m_byType.erase(&node.type());
    node.forEachChild([this](const Field&, const NodePtr& child) { removeUse(*child); });
}

} // namespace patina
