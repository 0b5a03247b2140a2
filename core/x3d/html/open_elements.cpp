#include "core/x3d/html/open_elements.h"

#include "core/base/text.h"

namespace patina {
namespace {

constexpr std::string_view headingElements = "h1 h2 h3 h4 h5 h6";
/// The start tags of these elements close a paragraph.
constexpr std::string_view blockElements =
    "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer form h1 "
    "h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre search section summary table ul";
/// An end tag inside one of these elements does not close anything outside it.
constexpr std::string_view scopeElements = "applet caption marquee object table td th";
constexpr std::string_view tableParts = "caption table tbody td tfoot th thead tr";
constexpr std::string_view paragraphScope = "applet button caption marquee object table td th";
constexpr std::string_view listScope = "applet caption dl marquee object ol table td th ul";

} // namespace

void OpenElements::open(const std::string& name, bool isVoid)
{
    if (m_isHtml) {
        if (isAmong(name, "li dd dt"))
            closeAny(name == "li" ? "li" : "dd dt", listScope);
        if (isAmong(name, "td th tr"))
            closeAny(name == "tr" ? "tr" : "td th", "table");
        if (isAmong(name, blockElements))
            closeAny("p", paragraphScope);
    }
    // Browsers nest no deeper.
    constexpr std::size_t maxDepth = 512;
    if (!isVoid && m_names.size() < maxDepth)
        m_names.push_back(name);
}

bool OpenElements::close(std::string_view name)
{
    if (!m_isHtml || isAmong(name, "body html table"))
        return closeAny(name, {});
    // The form ends, but what is open in it stays open.
    if (name == "form") {
        std::erase(m_names, name);
        return false;
    }
    if (name == "p" || name == "li")
        return closeAny(name, name == "p" ? paragraphScope : listScope);
    if (isAmong(name, tableParts))
        return closeAny(name, "table");
    if (isAmong(name, blockElements) || isAmong(name, "applet button marquee object"))
        return closeAny(isAmong(name, headingElements) ? headingElements : name, scopeElements);
    return closeAny(name, concat(blockElements, ' ', paragraphScope));
}

bool OpenElements::closeAny(std::string_view names, std::string_view barriers)
{
    for (std::size_t depth = m_names.size(); depth-- > 0;) {
        if (isAmong(m_names[depth], names)) {
            m_names.resize(depth);
            return true;
        }
        if (isAmong(m_names[depth], barriers))
            break;
    }
    return false;
}

} // namespace patina
