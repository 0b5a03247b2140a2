#pragma once

#include "core/scene/problem.h"

#include <QStringList>

namespace patina {

class Workspace;

/// Says what a change of the kind of material had no place for, if anything.
void tellOfLostParts(Workspace& workspace, const QStringList& lost);

/// Says what an edit could not keep, if anything.
void tellOfLosses(Workspace& workspace, const Problems& losses);

/// Says that a material edit passes over some hidden shapes.
QString hiddenVariantsNote(std::size_t count);

} // namespace patina
