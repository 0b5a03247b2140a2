#pragma once

#include "core/exchange/xml3d/markup.h"

namespace patina {

// These handle the parts of the page around an xml3d element that affect its picture.

/// Makes a Background with the colour from the element's own style, or else from its nearest ancestor's, or else white.
NodePtr backgroundOf(const MarkupElement& page, const MarkupElement& scene);

/// Adds losses for scripts, style sheets and further scenes.
void reportPageLosses(const MarkupElement& page, ImportLosses& losses);

} // namespace patina
