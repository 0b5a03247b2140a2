#pragma once

#include "core/resolve/expansion.h"

namespace patina {

/// The nearest thing that VRML97 has to a later node: a new node with its name, or for one that only lists others, the
/// first of those. Null if there is nothing like it. What the result holds may still be too new.
NodePtr olderEquivalent(const Node& node, Expansion& expansion);

} // namespace patina
