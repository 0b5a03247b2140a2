#pragma once

#include "core/scene/node.h"

namespace patina {

// A bake never changes the user's nodes. It puts each into a Switch, which shows a baked copy in its place:
//
//     Switch { whichChoice 1 children [ ORIGINAL  COPY  WorldInfo { info "patina:baked" } ] }
//
// The original is a Shape, or the outermost shared group above one. The copy of a group has the same children in the
// same order, and shares those that are not baked. The copy of a Shape is a Shape, or else a group of a Shape and the
// overlay that darkens it. For the ground shadow the original is an empty Group. The mark is a WorldInfo in every
// version, because VRML97 has no metadata.

inline constexpr std::uint32_t originalChoice = 0;
inline constexpr std::uint32_t bakedChoice = 1;

NodePtr makeBakeMark();
bool isBakeMark(const Node& node);
NodePtr makeBakeSwitch(NodePtr original, NodePtr copy, NodePtr mark);
bool isBakeSwitch(const Node& node);
/// Whether the node is the Switch of a baked ground shadow, whose original is only a placeholder.
bool isGroundSwitch(const Node& node);
/// Whether the node is a bake's Switch, and shows the copy.
bool showsBakedCopy(const Node& node);

/// Whether a child of a node is the bake's, and so not the user's to edit.
bool isBakesOwnChild(const Node& parent, std::size_t index);

/// The children of a group that has them all in one field. Any other node has none.
const Value::Nodes& childrenOfGroup(const Node& group);

} // namespace patina
