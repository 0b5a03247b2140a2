#pragma once

#include "core/exchange/xml3d/markup.h"

namespace patina {

// What the page around an xml3d element does to its picture.

/// The colour that the element's own style gives, or else that of the nearest around it, or else white.
NodePtr backgroundOf(const MarkupElement& page, const MarkupElement& scene);

/// Scripts, style sheets and further scenes.
void reportPageLosses(const MarkupElement& page, ImportLosses& losses);

} // namespace patina
