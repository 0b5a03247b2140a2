#pragma once

#include "scene/problem.h"

#include <QIcon>

namespace patina {

/// An icon of resources/icons, drawn in the theme's text colour at whatever size is asked for.
QIcon icon(const char* name);

/// Coloured by the kind of node.
QIcon iconOf(const NodeType& type);
QIcon iconOf(Severity severity);

} // namespace patina
