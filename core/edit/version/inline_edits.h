#pragma once

#include "core/document/document.h"

namespace patina {

// Before X3D 4 the global lights of an Inline light the whole scene. From 4 on they do so only if the Inline's own
// `global` is set. Each edit is part of an open step.

/// Whether the Inline's scene has a light that `global` would let out.
bool holdsGlobalLight(Expansion& expansion, const Node& inlineNode);

/// Sets `global` on the Inlines that have such lights, or may have. Lists what it cannot keep.
Problems letOutInlineLights(Document& document);

/// The Inlines whose lights will reach the whole scene in an older version.
Problems listInlineLightsLetOut(Document& document);

/// Copies into a page's scene the Viewpoint, Background, Fog and NavigationInfo that X3DOM binds from its Inlines,
/// as X3D binds none of those.
void adoptInlineBindables(Document& document);

} // namespace patina
