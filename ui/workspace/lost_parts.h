#pragma once

#include "core/scene/problem.h"

#include <QStringList>

namespace patina {

class Workspace;

/// Posts a notice of the parts that the new kind of material cannot hold, if there are any.
void postLostParts(Workspace& workspace, const QStringList& lost);

/// Posts a notice of what an edit could not keep, if anything.
void postLosses(Workspace& workspace, const Problems& losses);

/// The sentence that says that a material edit has skipped some hidden shapes.
QString hiddenVariantsNote(std::size_t count);

} // namespace patina
