#pragma once

#include "core/document/document.h"

namespace patina {

// Before X3D 4, the global lights of an Inline light the whole scene. From X3D 4 on, they do so only if the Inline's
// own `global` is set. Each edit needs an open undo step.

/// Whether the Inline's scene has a light that would reach the whole scene if `global` were set.
bool holdsGlobalLight(Expansion& expansion, const Node& inlineNode);

/// Sets `global` on the Inlines that have or may have such lights. Returns the effects that cannot be kept.
Problems makeInlinesGlobal(Document& document);

/// Lists the Inlines whose lights will reach the whole scene in an older version.
Problems listInlinesThatBecomeGlobal(Document& document);

/// Copies into a page's scene the Viewpoint, Background, Fog and NavigationInfo that X3DOM binds from its Inlines,
/// because standard X3D binds no node from an Inline.
void adoptInlineBindables(Document& document);

} // namespace patina
