#pragma once

#include "core/scene/node.h"
#include "core/scene/source.h"

namespace patina {

/// One thing to be written in a node, and the item of its source that it follows on from, if any.
struct WriteItem {
    enum class Kind : std::uint8_t { Name, Placement, Value, Child, Container, Group, Comment, Text };

    Kind kind;
    const Field* field = nullptr;
    const SourceItem* item = nullptr;
    NodePtr node = {};
    std::string text = {}; ///< Of a comment, or to be written as it is.
    std::vector<WriteItem> nested = {};
};

using WriteItems = std::vector<WriteItem>;

/// The same for a node and its copies, which stand for the same source text.
const void* identityOf(const Node& node);

/// The fields without nodes that a file of this version has to state: those of the source in their order, then new
/// ones.
WriteItems valueItems(const Node& node, Version version);

/// The children of all fields, in the order of the source, with new ones beside their siblings.
WriteItems childItems(const Node& node);

/// Puts first what XML's schema wants first, leaving nodes and statements in their order.
void sortForSchema(WriteItems& children);

/// Adds the node's comments, each before the child that it stood before and in that child's field.
WriteItems withComments(const Node& node, WriteItems children);

/// Whether the item is one of the list's own.
bool holds(const SourceList& list, const SourceItem* item);

/// Orders items for a list of the source: its own as they stood, then the rest.
void sortBySource(WriteItems& toWrite, const SourceList& list);

} // namespace patina
