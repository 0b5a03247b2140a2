#pragma once

#include "edit/subject.h"

#include <functional>

namespace patina {

/// The Shapes at or under these nodes, each once. A node inside a Shape stands for that Shape.
std::vector<Path> shapesIn(const std::vector<Path>& paths);

/// Each appearance of a Shape whose material, or whole Appearance, is this node.
std::vector<Path> shapesUsing(const NodePtr& scene, const Node& look);

Subject appearanceOf(const Path& shape);
Subject materialOf(const Path& shape);
/// Each once.
Subjects appearancesOf(const std::vector<Path>& shapes);
Subjects materialsOf(const std::vector<Path>& shapes);

/// The field of a material whose texture gives its colour and opacity; null for a node that has none.
const Field* mainTextureField(const Node& material);

/// Sets a field of one node, or empties it for null, and drops the routes of whatever is then gone.
/// For many at once, which is why the caller keeps the routes: see RouteKeeper.
void setChild(Document& document, const NodePtr& parent, Id field, const NodePtr& child);

/// Gives the shapes Appearances that no other shape has. What those hold stays shared. Part of an open step.
void separateAppearances(Document& document, const std::vector<Path>& shapes);

/// Gives the shapes materials that no other shape has.
void separateMaterials(Document& document, const std::vector<Path>& shapes);

/// Runs edits of the scene's looks as one step, after which every shared node has a name, no route is
/// left without its node, and the components are declared.
void editLooks(Document& document, const QString& title, const std::function<void()>& edits);

} // namespace patina
