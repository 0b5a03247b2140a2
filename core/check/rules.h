#pragma once

#include "edit/document.h"

#include <unordered_map>

namespace patina {

/// What the rules have found so far.
class Findings {
public:
    explicit Findings(Document& document) : m_document(document) {}

    Document& document() const { return m_document; }
    /// A child as it is drawn, through any prototype.
    Node* child(const Node& parent, Id field) const { return m_document.expansion().shown(parent.child(field)); }

    /// Gives the problem, or the earlier one with the same text, so that a fix can be added.
    Problem& add(const Node& node, const Field* field, Severity severity, const std::string& text);
    Problem& error(const Node& node, Id field, const std::string& text)
    {
        return add(node, node.field(field), Severity::Error, text);
    }
    Problem& warn(const Node& node, Id field, const std::string& text)
    {
        return add(node, node.field(field), Severity::Warning, text);
    }
    Problems take() { return std::move(m_problems); }

private:
    Document& m_document;
    Problems m_problems;
    std::unordered_map<std::string, std::size_t> m_byText;
};

// Each of these looks at any node, and passes over those that are not its concern.

/// Types, values, children and versions, by the node table.
void checkFields(Findings& findings, Node& node);
/// Names, USE, routes and IS, in a Scene or prototype.
void checkScope(Findings& findings, Node& scope);
void checkAppearance(Findings& findings, Node& node);
void checkEnvironment(Findings& findings, Node& node);
void checkGeometry(Findings& findings, Node& node);

/// All of the above.
void checkNode(Findings& findings, Node& node);

/// The profile and components.
void checkHead(Findings& findings);
/// What url fields name, in included scenes too.
void checkFiles(Findings& findings);
/// What playing the scene leaves out.
void checkPlayback(Findings& findings);

/// `; did you mean "x"?` for the nearest of the names, or nothing if none is near.
std::string didYouMean(std::string_view wrong, const std::vector<std::string>& names);

} // namespace patina
