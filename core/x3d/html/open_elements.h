#pragma once

#include <string>
#include <vector>

namespace patina {

/// The page's own elements that are open around a scene. An end tag ends the scene only if it closes one of them.
/// This follows the stack of open elements of the HTML standard, 13.2.4.2 and 13.2.6.4.7. Names are in lower case.
class OpenElements {
public:
    /// For XML, no element is ever closed by another's tag.
    explicit OpenElements(bool isHtml) : m_isHtml(isHtml) {}

    /// A start tag, which first closes what cannot hold it, as `<div>` does a `<p>`.
    void open(const std::string& name, bool isVoid);
    /// An end tag. Says whether it closes an element, with all that is open inside that.
    bool close(std::string_view name);

private:
    /// Closes the innermost element among `names`, unless one among `barriers` is open inside it.
    bool closeAny(std::string_view names, std::string_view barriers);

    bool m_isHtml;
    std::vector<std::string> m_names;
};

} // namespace patina
