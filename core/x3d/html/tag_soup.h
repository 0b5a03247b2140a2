#pragma once

#include "core/x3d/shared/tag_tree.h"

namespace patina {

struct TagError {
    std::size_t offset;
    std::string cause;
};

struct TagSoup {
    TagTree tree;
    std::vector<TagError> faults; ///< The markup that XML forbids. In HTML, only missing and stray end tags are listed.
};

enum class SoupRules : std::uint8_t {
    Html, ///< The tree holds only the page's scenes: its `x3d` and `x3d-canvas` elements.
    Xhtml, ///< As Html, but the page is read by XML's rules.
    Xml, ///< The tree holds a whole XML file that is not well formed.
};

/// Reads markup as a browser reads a page, so no syntax error stops it. Throws FileError only at the depth limit.
/// Gumbo cannot do this: it treats all non-HTML tags as the same tag, so `</scene>` would end an open `<transform/>`
/// and leave the scene open.
TagSoup readTagSoup(const SourceText& source, SoupRules rules);

} // namespace patina
