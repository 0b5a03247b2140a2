#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

#include <set>

namespace patina {

/// Returns the node that holds a scope's own routes: the Scene, or a prototype's body.
Node& statementHome(Node& scope);

/// Renames the node, and with it the routes that name it. Throws EditError for a name that is illegal or taken.
void renameNode(Document& document, const Path& path, const std::string& name);

/// Names the node if it has no name, so that it can be shared. Needs an open undo step.
void ensureName(Document& document, Node& scope, const NodePtr& node);

/// Prepares nodes that are about to join a scope: changes each name or id that is taken there, and updates the routes
/// among the nodes.
void giveFreeNames(Document& document, Node& scope, const Value::Nodes& nodes);

/// Returns the content of the file's `title` meta statement, or an empty string if there is none.
std::string titleOfScene(const Scene& scene);
/// Adds a `title` meta statement. Needs an open undo step.
void addSceneTitle(Document& document, const std::string& title);

/// Keeps a scope's routes, imports and exports valid across an edit that may remove nodes.
class RouteKeeper {
public:
    RouteKeeper(Document& document, Node& scope);

    /// Removes the statements that name a node that has since been removed. Statements that were only written inside a
    /// removed node are kept.
    void dropOrphans() const;

private:
    Document& m_document;
    NodePtr m_scope;
    std::set<std::string> m_names; ///< The node names that statements used, and that existed before the edit.
    Value::Nodes m_holders; ///< The nodes that had statements.
};

} // namespace patina
