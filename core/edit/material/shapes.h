#pragma once

#include "core/edit/edit_target.h"
#include "core/material/material_table.h"

#include <functional>

namespace patina {

/// The Shapes at or under these nodes, each once. A node inside a Shape stands for that Shape.
std::vector<Path> shapesIn(const std::vector<Path>& paths);

/// Each appearance of a Shape whose material, or whole Appearance, is this node.
std::vector<Path> shapesUsing(const NodePtr& scene, const Node& used);

EditTarget appearanceOf(const Path& shape);
EditTarget materialOf(const Path& shape);
/// Each once.
EditTargets appearancesOf(const std::vector<Path>& shapes);
EditTargets materialsOf(const std::vector<Path>& shapes);

/// Sets a field of one node, or empties it for null, and drops the routes of whatever is then gone.
/// For many at once, which is why the caller keeps the routes: see RouteKeeper.
void setChild(Document& document, const NodePtr& parent, Id field, const NodePtr& child);

/// It shares the node's children, and has none of its routes.
NodePtr unnamedCopy(const Node& node);
/// Replaces the child in a field of each parent with a copy, where others use it too. Parents that shared one, share
/// its copy. Part of an open step.
void separateChildren(Document& document, const Value::Nodes& parents, Id field);
/// Gives the shapes Appearances that no other shape has. What those hold stays shared. Part of an open step.
void separateAppearances(Document& document, const std::vector<Path>& shapes);

/// Gives the shapes materials that no other shape has.
void separateMaterials(Document& document, const std::vector<Path>& shapes);

/// Runs edits of appearances as one step, after which every shared node has a name, no route is
/// left without its node, and the components are declared.
void editAppearances(Document& document, const QString& title, const std::function<void()>& edits);

} // namespace patina
