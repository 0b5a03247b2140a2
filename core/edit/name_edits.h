#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

#include <set>

namespace patina {

/// The node that holds a scope's own routes: the Scene, or a prototype's body.
Node& statementHome(Node& scope);

/// Renames the node, and with it the routes that name it. Throws EditError for a name that is illegal or taken.
void renameNode(Document& document, const Path& path, const std::string& name);

/// Names the node if it has no name, so that it can be shared. Part of an open step.
void ensureName(Document& document, Node& scope, const NodePtr& node);

/// For nodes that are about to join a scope: changes each name or id that is taken there, and the routes among them.
void giveFreeNames(Document& document, Node& scope, const Value::Nodes& nodes);

/// The file's `title` meta statement; empty if it has none.
std::string titleOfScene(const Scene& scene);
/// Part of an open step.
void addSceneTitle(Document& document, const std::string& title);

/// Keeps a scope's routes, imports and exports right across an edit that may remove nodes.
class RouteKeeper {
public:
    RouteKeeper(Document& document, Node& scope);

    /// Removes those that name a node which has gone since, and saves those that only stood inside one.
    void dropOrphans() const;

private:
    Document& m_document;
    NodePtr m_scope;
    std::set<std::string> m_names; ///< Those that statements give, and that led somewhere.
    Value::Nodes m_holders; ///< The nodes that had statements.
};

} // namespace patina
