#pragma once

#include "core/scene/path.h"

#include <QString>

namespace patina {

/// What a node's row is called: its name, else its type; for a statement, what it says.
QString rowTitle(const Node& node);
/// The type of a named node, and the field that it is in where that is not the usual one.
QString rowDetail(const Node& node, const Field& field);
QString rowToolTip(const Node& node, int useCount);
bool matchesFilter(const Node& node, const QString& filter);

/// Sorted as their rows are, whatever order they were selected in.
std::vector<Path> inSceneOrder(std::vector<Path> paths);

} // namespace patina
