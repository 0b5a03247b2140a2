#pragma once

#include "core/scene/path.h"

#include <QString>

namespace patina {

/// Returns the title of a node's row: its name, or else its type. A statement's title is its content.
QString rowTitle(const Node& node);
/// Returns the dim text after the title: the type of a named node, and the field that holds it if that is unusual.
QString rowDetail(Node& node, const Field& field);
QString rowToolTip(const Node& node, int useCount);
bool matchesFilter(const Node& node, const QString& filter);

/// Sorts paths into the order of their rows, whatever order they were selected in.
std::vector<Path> inSceneOrder(std::vector<Path> paths);

} // namespace patina
