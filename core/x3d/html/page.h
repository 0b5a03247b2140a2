#pragma once

#include "core/x3d/html/tag_soup.h"

namespace patina {

/// A web page, and the scenes in it.
class Page {
public:
    struct Entry {
        const Tag* holder; ///< The outermost element: X3DOM's `x3d`, or X_ITE's canvas.
        const Tag* x3d; ///< Null if the canvas only names a file.
        std::string id;
        std::string url; ///< The URL of that file.
    };

    /// Throws FileError.
    explicit Page(const SourceText& source);

    const TagSoup& soup() const { return m_soup; }
    bool isHtml() const { return m_isHtml; }
    const std::vector<Entry>& scenes() const { return m_scenes; }

private:
    std::string attribute(const Tag& tag, std::string_view name) const;

    bool m_isHtml;
    TagSoup m_soup;
    std::vector<Entry> m_scenes;
};

/// Whether a text is a web page, by its start.
bool startsAsPage(std::string_view text);
/// Whether a text starts with one of the elements that usually begin a page without a doctype.
bool startsWithHtmlElement(std::string_view text);

} // namespace patina
