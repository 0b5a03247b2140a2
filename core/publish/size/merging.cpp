#include "core/publish/size/merging.h"

#include "core/scene/names.h"

namespace patina {
namespace {

template <typename Number> std::size_t hashOfNumbers(const std::vector<Number>& numbers, std::size_t seed)
{
    return qHashBits(numbers.data(), numbers.size() * sizeof(Number), seed);
}

/// Children count by their addresses, because equal ones have been merged already.
std::size_t hashOfFields(const Node& node)
{
    std::size_t sum = std::hash<std::string>()(node.type().name);
    for (const auto& [field, value] : node.setFields()) {
        std::size_t hash =
            hashOfNumbers(value.integers(), hashOfNumbers(value.reals(), std::hash<std::string>()(field->name)));
        for (const std::string& text : value.strings())
            hash = qHashBits(text.data(), text.size(), hash);
        for (const NodePtr& child : value.nodes())
            hash = qHash(child.get(), hash);
        sum += hash;
    }
    return sum;
}

bool haveEqualFields(const Node& one, const Node& other)
{
    const auto isInOther = [&](const Node::Slot& slot) {
        const Field* field = other.field(slot.field->id);
        return field && other.stored(*field) == slot.value;
    };
    return one.type().name == other.type().name && one.setFields().size() == other.setFields().size() &&
           std::ranges::all_of(one.setFields(), isInOther);
}

class Merger {
public:
    Merger(Node& content, const Draft& draft) : m_draft(draft), m_names(content) {}

    /// `isPart` says that the node lies in a Shape or a light.
    NodePtr merged(const NodePtr& node, bool isPart)
    {
        if (const auto known = m_results.find(node.get()); known != m_results.end())
            return shared(known->second);
        isPart = isPart || node->is(NodeRole::Shape);
        for (const auto& [field, value] : std::vector(node->setFields())) {
            Value::Nodes children = value.nodes();
            for (NodePtr& child : children)
                child = child->has(TypeTrait::Declaration) ? child : merged(child, isPart || node->is(NodeRole::Light));
            if (children != value.nodes())
                node->set(*field, Value(std::move(children)));
            else if (value == field->defaultValue && field->formerDefaults.empty() && !field->declared &&
                     !field->unknown && !field->has(FieldTrait::Stated) && !node->type().isStatement())
                node->set(*field, {});
        }
        m_originals.push_back(node);
        if (!isPart || m_draft.isWired(*node) || node->isReference() || node->type().isStatement() ||
            node->is(TextureKind::Movie))
            return m_results[node.get()] = node;
        node->setName({});
        Value::Nodes& alike = m_byHash[hashOfFields(*node)];
        const auto equal =
            std::ranges::find_if(alike, [&](const NodePtr& other) { return haveEqualFields(*node, *other); });
        return m_results[node.get()] = equal == alike.end() ? alike.emplace_back(node) : shared(*equal);
    }

private:
    NodePtr shared(const NodePtr& node)
    {
        if (node->name().empty() && !node->type().isStatement())
            node->setName(m_names.claim("N"));
        return node;
    }

    const Draft& m_draft;
    NameSet m_names;
    NodeMap<NodePtr> m_results;
    Value::Nodes m_originals; ///< They are kept so that no new node gets the address of one.
    std::unordered_map<std::size_t, Value::Nodes> m_byHash;
};

} // namespace

void mergeEqualNodes(Node& content, const Draft& draft)
{
    Merger(content, draft).merged(content.shared_from_this(), false);
}

} // namespace patina
