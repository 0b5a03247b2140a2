#pragma once

#include "core/x3d/shared/tag_tree.h"

namespace patina {

struct TagFault {
    std::size_t offset;
    std::string cause;
};

struct TagSoup {
    TagTree tree;
    std::vector<TagFault> faults; ///< What XML forbids. In HTML, only end tags that are missing or close nothing.
};

enum class SoupRules : std::uint8_t {
    Html, ///< The tree holds only the page's scenes: its `x3d` and `x3d-canvas` elements.
    Xhtml, ///< The same, by XML's rules.
    Xml, ///< All of a file that is not well formed.
};

/// Reads markup as a browser reads a page, which no fault stops. Throws FileError only at the limit of depth.
///
/// Gumbo cannot do this: it takes all tags that HTML lacks for one, so `</scene>` would end an open `<transform/>`
/// and leave the scene open.
TagSoup readTagSoup(const SourceText& source, SoupRules rules);

} // namespace patina
