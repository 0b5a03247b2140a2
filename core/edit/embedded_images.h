#pragma once

#include "core/edit/url_fields.h"

namespace patina {

// view3dscene knows an image in a data: URL by the header alone, and shows the first that it loaded for all with the
// same one. So each image gets a header of its own: `data:image/png;charset=i9f3c…;base64,`. The number is a hash of
// the content, so images that come from separate edits, imports and files differ too.

/// What stands before the comma of a data: URL in base64 that holds no text. Empty for any other URL.
std::string_view embeddedHeaderOf(std::string_view url);
/// Any other URL comes back as it is.
std::string withOwnHeader(std::string url);
/// The field's URLs, each with its own header.
Value withOwnHeaders(const UrlField& urls);
/// For the nodes at or under one that is not yet in a document.
void giveImagesOwnHeaders(Expansion& expansion, Node& root);

} // namespace patina
