#pragma once

#include "core/edit/edit_target.h"
#include "core/material/material_table.h"
#include "core/scene/graph.h"

#include <functional>

namespace patina {

/// Returns the Shapes at or under these nodes, each once. A node inside a Shape stands for that Shape.
std::vector<Path> shapesIn(const std::vector<Path>& paths);

/// Returns every use of a Shape whose material or Appearance is this node.
std::vector<Path> shapesUsing(const NodePtr& scene, const Node& used);

EditTarget appearanceOf(const Path& shape);
EditTarget materialOf(const Path& shape);
/// These return each Appearance or material once.
EditTargets appearancesOf(const std::vector<Path>& shapes);
EditTargets materialsOf(const std::vector<Path>& shapes);

/// Sets a field that holds one node, or empties it if `child` is null. When many fields change at once, the caller
/// drops the routes of removed nodes with a RouteKeeper.
void setChild(Document& document, const NodePtr& parent, Id field, const NodePtr& child);

/// Replaces the child in a field of each parent with a copy, if other nodes use the child too. Parents that shared a
/// child share its copy. Needs an open undo step.
void separateChildren(Document& document, const Value::Nodes& parents, Id field);
/// Gives the shapes Appearances that no other shape has. The Appearances' children stay shared. Needs an open undo
/// step.
void separateAppearances(Document& document, const std::vector<Path>& shapes);

/// Gives the shapes materials that no other shape has.
void separateMaterials(Document& document, const std::vector<Path>& shapes);

/// Runs edits of appearances as one undo step. Afterwards every shared node has a name, no route lacks its node, and
/// the components are declared.
void editAppearances(Document& document, const QString& title, const std::function<void()>& edits);

} // namespace patina
