#pragma once

#include "core/document/document.h"

namespace patina {

/// Replaces every use of a prototype instance with the nodes that it draws, as one undo step. Throws EditError if the
/// instance does more than draw, because those nodes would then not behave as it does.
void unpackInstance(Document& document, const NodePtr& instance);

} // namespace patina
