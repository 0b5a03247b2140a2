#pragma once

#include "core/document/document.h"

#include <set>

namespace patina {

/// What the rules have found so far.
class Findings {
public:
    explicit Findings(Document& document) : m_document(document) {}

    Document& document() const { return m_document; }
    /// A child as it is drawn, through any prototype.
    Node* child(const Node& parent, Id field) const { return m_document.expansion().shown(parent.child(field)); }

    /// Gives the problem, so that a fix can be added.
    Problem& add(ProblemCode code, const Node& node, const Field* field, Severity severity, const std::string& text);
    Problem& error(ProblemCode code, const Node& node, Id field, const std::string& text)
    {
        return add(code, node, node.field(field), Severity::Error, text);
    }
    Problem& warn(ProblemCode code, const Node& node, Id field, const std::string& text)
    {
        return add(code, node, node.field(field), Severity::Warning, text);
    }
    Problems take() { return folded(std::move(m_problems)); }

    /// Where the EnvironmentLights stand that are in no prototype.
    struct LightPlaces {
        NodeMap<Node*> parents;
        const Node* first = nullptr; ///< Of those that are shown.
    };
    /// They are looked for once, and not for each light.
    const LightPlaces& lightPlaces();

private:
    Document& m_document;
    Problems m_problems;
    std::optional<LightPlaces> m_lightPlaces;
};

// Each of these looks at any node, and passes over those that are not its concern.

/// Types, values, children and versions, by the node table.
void checkFields(Findings& findings, Node& node);
void checkAppearance(Findings& findings, Node& node);
/// Layers that do nothing, and textures that find no unit.
void checkLayers(Findings& findings, Node& node);
void checkEnvironment(Findings& findings, Node& node);
/// What would make an EnvironmentLight white, or dark, in a browser.
void checkEnvironmentLight(Findings& findings, Node& node);
void checkGeometry(Findings& findings, Node& node);

/// Lights that reach no shape.
void checkLightReach(Findings& findings, Node& group);
/// What the library of a page does not draw, or draws differently, and X3DOM's own nodes anywhere else.
void checkLibrary(Findings& findings, Node& node);
/// All of the above.
void checkNode(Findings& findings, Node& node);

/// Names, USE, routes and IS, in a Scene or prototype. `nodes` are those of nodesInScope.
void checkScope(Findings& findings, Node& scope, std::vector<Node*> nodes);
/// The profile and components.
void checkHead(Findings& findings, const std::set<const NodeType*>& typesUsed);
/// What url fields name, in included scenes too.
void checkFiles(Findings& findings);
/// Glass in a scene with no EnvironmentLight.
void checkGlass(Findings& findings);
/// How the whole of a page's scene looks different in X3DOM.
void checkPageLook(Findings& findings);
/// A file that draws nothing, because it only declares prototypes.
void checkPrototypesAreUsed(Findings& findings);
/// Embedded images that view3dscene takes for one. `holders` are the nodes with URLs and the EnvironmentLights, parents
/// first.
void checkEmbeddedImages(Findings& findings, const std::vector<Node*>& holders);
/// What playing the scene leaves out.
void checkPlayback(Findings& findings);

/// `; did you mean "x"?` for the nearest of the names, or nothing if none is near.
std::string didYouMean(std::string_view wrong, const std::vector<std::string>& names);

} // namespace patina
