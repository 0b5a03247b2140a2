#pragma once

#include <string>
#include <vector>

namespace patina {

/// The page's own elements that are open around a scene. An end tag ends the scene only if it closes one of them.
/// This follows the stack of open elements of the HTML standard, 13.2.4.2 and 13.2.6.4.7. Names are in lower case.
class OpenElements {
public:
    /// In XML, an element is never closed implicitly by another element's tag.
    explicit OpenElements(bool isHtml) : m_isHtml(isHtml) {}

    /// Handles a start tag. The tag first closes any element that cannot contain it, as `<div>` closes `<p>`.
    void open(const std::string& name, bool isVoid);
    /// Handles an end tag, and returns whether it closes an element. Elements that are open inside that one close too.
    bool close(std::string_view name);

private:
    /// Closes the innermost element among `names`, unless one among `barriers` is open inside it.
    bool closeAny(std::string_view names, std::string_view barriers);

    bool m_isHtml;
    std::vector<std::string> m_names;
};

} // namespace patina
