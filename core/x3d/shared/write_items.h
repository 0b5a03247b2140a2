#pragma once

#include "core/scene/node.h"
#include "core/scene/source.h"

namespace patina {

/// One item to write inside a node, and the source item that it corresponds to, if any.
struct WriteItem {
    enum class Kind : std::uint8_t { Name, Placement, Value, Child, Container, Group, Comment, Text };

    Kind kind;
    const Field* field = nullptr;
    const SourceItem* item = nullptr;
    NodePtr node = {};
    std::string text = {}; ///< A comment's text, or text to write verbatim.
    std::vector<WriteItem> nested = {};
};

using WriteItems = std::vector<WriteItem>;

/// Returns a key that is equal for a node and its copies, which share the same source text.
const void* identityOf(const Node& node);

/// Lists the non-node fields that a file of this version must state: those in the source, in their order, and then new
/// fields.
WriteItems valueItems(const Node& node, Version version);

/// Lists the children of all fields in the source's order, with new children beside their siblings.
WriteItems childItems(const Node& node);

/// Moves to the front the children that the XML schema requires first. Nodes and statements keep their order.
void sortForSchema(WriteItems& children);

/// Adds the node's comments, each before the child that it stood before and in that child's field.
WriteItems withComments(const Node& node, WriteItems children);

/// Whether the item belongs to the list.
bool holds(const SourceList& list, const SourceItem* item);

/// Sorts items for a list of the source: the list's own items in their original order, and then the rest.
void sortBySource(WriteItems& toWrite, const SourceList& list);

} // namespace patina
