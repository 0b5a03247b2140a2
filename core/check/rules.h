#pragma once

#include "core/document/document.h"

#include <set>

namespace patina {

/// Collects the problems that the rules find.
class Findings {
public:
    explicit Findings(Document& document) : m_document(document) {}

    Document& document() const { return m_document; }
    /// Returns a child as it is drawn, with any prototype instance expanded.
    Node* child(const Node& parent, Id field) const { return m_document.expansion().shown(parent.child(field)); }

    /// Adds a problem and returns it, so that the caller can attach a fix.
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

    /// The places of the EnvironmentLights that are outside prototypes.
    struct LightPlaces {
        NodeMap<Node*> parents;
        const Node* first = nullptr; ///< The first light that is shown.
    };
    /// Searches for the lights on the first call only, instead of once for each light.
    const LightPlaces& lightPlaces();

private:
    Document& m_document;
    Problems m_problems;
    std::optional<LightPlaces> m_lightPlaces;
};

// Each of the following rules takes any node, and ignores nodes of types that it does not check.

/// Checks types, values, children and versions against the node table.
void checkFields(Findings& findings, Node& node);
void checkAppearance(Findings& findings, Node& node);
/// Reports material layers that have no effect, and textures that exceed the texture units.
void checkLayers(Findings& findings, Node& node);
void checkEnvironment(Findings& findings, Node& node);
/// Reports what would make an EnvironmentLight white or dark in a browser.
void checkEnvironmentLight(Findings& findings, Node& node);
/// Reports the lines of the picture's and the sky's settings that are ignored.
void checkSceneRecipes(Findings& findings, Node& node);
void checkGeometry(Findings& findings, Node& node);

/// Reports lights that reach no shape.
void checkLightReach(Findings& findings, Node& group);
/// Reports what a page's X3D library does not draw or draws differently, and X3DOM's own nodes outside an X3DOM page.
void checkLibrary(Findings& findings, Node& node);
/// Runs all the rules above on one node.
void checkNode(Findings& findings, Node& node);

/// Checks names, USE, routes and IS in a Scene or prototype. `nodes` is the result of nodesInScope.
void checkScope(Findings& findings, Node& scope, std::vector<Node*> nodes);
/// Checks the profile and the components.
void checkHead(Findings& findings, const std::set<const NodeType*>& typesUsed);
/// Checks the files that url fields name, in included scenes too.
void checkFiles(Findings& findings);
/// Reports glass in a scene with no EnvironmentLight.
void checkGlass(Findings& findings);
/// Reports the ways in which a page's whole scene looks different in X3DOM.
void checkPageLook(Findings& findings);
/// Reports a file that draws nothing, because it only declares prototypes.
void checkPrototypesAreUsed(Findings& findings);
/// Reports embedded images that view3dscene mistakes for the same image. `holders` are the nodes with URLs and the
/// EnvironmentLights, parents first.
void checkEmbeddedImages(Findings& findings, const std::vector<Node*>& holders);
/// Reports what is left out when the scene is played.
void checkPlayback(Findings& findings);

/// Returns `; did you mean "x"?` for the closest of the names, or an empty string if no name is close.
std::string didYouMean(std::string_view wrong, const std::vector<std::string>& names);

} // namespace patina
