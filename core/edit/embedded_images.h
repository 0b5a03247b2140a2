#pragma once

#include "core/edit/url_fields.h"

namespace patina {

// view3dscene identifies an image in a data: URL by the URL's header alone, and shows the first image that it loaded
// for all URLs with that header. So each image gets its own header: `data:image/png;charset=i9f3c…;base64,`. The number
// is a hash of the content, so images from separate edits, imports and files differ too.

/// Returns the part before the comma of a base64 data: URL that does not hold text. Empty for any other URL.
std::string_view embeddedHeaderOf(std::string_view url);
/// Gives an embedded image's URL its own header. Any other URL is returned unchanged.
std::string withOwnHeader(std::string url);
/// Returns the field's URLs, each with its own header.
Value withOwnHeaders(const UrlField& urls);
/// Applies withOwnHeaders to a node and its descendants. The node must not be in a document yet.
void giveImagesOwnHeaders(Expansion& expansion, Node& root);

} // namespace patina
