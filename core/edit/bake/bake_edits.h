#pragma once

#include "core/bake/bake.h"
#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

// core/scene/bake_switch.h says how a scene holds a bake. Each edit is one undo step, and throws EditError.

/// Puts a bake of this scene in the place of any earlier one.
void applyBake(Document& document, const Bake& bake, const BakeSettings& settings);
/// Gives back the nodes as they were before the bake, with all edits that the user has made since.
void removeBake(Document& document);

enum class BakeState : std::uint8_t {
    None,
    Current,
    OutOfDate,
    TooNew, ///< A later release made the bake, so this one does not change it.
};

/// This reads all that the bake depends on, so it takes a moment in a large scene.
BakeState bakeStateOf(Document& document);

/// The user's node at an address, whether or not the scene has a bake. Null if there is none.
Path pathAt(const Document& document, const Address& address);

/// The Switches of the scene's bake.
Value::Nodes bakeSwitchesOf(Document& document);
/// Puts in the place of each Switch the nodes that it is mapped to. Needs an open undo step.
void replaceSwitches(Document& document, const NodeMap<Value::Nodes>& replacements);
/// Names each node that these copies share and that has no name, in a way that removeBake recognises. Needs an open
/// undo step.
void nameNodesSharedBy(Document& document, const Value::Nodes& copies);

} // namespace patina
