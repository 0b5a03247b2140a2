#include "core/document/memory_use.h"

#include "core/scene/graph.h"
#include "core/scene/source.h"

namespace patina {

std::size_t memoryOf(const Value& value)
{
    constexpr std::size_t bookkeeping = 64;
    std::size_t bytes = bookkeeping + value.reals().size() * sizeof(double) +
                        value.integers().size() * sizeof(std::int32_t) + value.nodes().size() * sizeof(NodePtr);
    for (const std::string& text : value.strings())
        bytes += sizeof(std::string) + text.size();
    return bytes;
}

std::size_t memoryOfNodes(Node& root, const std::function<bool(const Node&)>& isCounted)
{
    std::size_t bytes = 0;
    visitNodes(root, [&](const Node& node) {
        if (!isCounted(node))
            return false;
        bytes += sizeof(Node);
        for (const Node::Slot& slot : node.setFields())
            bytes += sizeof(slot) + memoryOf(slot.value);
        if (const NodeSource* source = node.source()) {
            bytes += sizeof(NodeSource);
            source->forEachItem([&](const SourceItem& item) { bytes += sizeof(item); });
        }
        return true;
    });
    return bytes;
}

} // namespace patina
