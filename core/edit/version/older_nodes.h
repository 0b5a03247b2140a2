#pragma once

#include "core/resolve/expansion.h"

namespace patina {

/// Returns the closest VRML97 equivalent of a newer node: a new node with the same name, or the first child of a node
/// that only lists others. Null if there is no equivalent. The result's children may still be too new.
NodePtr olderEquivalent(const Node& node, Expansion& expansion);

} // namespace patina
