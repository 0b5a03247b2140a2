#pragma once

#include <QStringList>

namespace patina {

class Workspace;

/// Says what a change of the kind of material had no place for, if anything.
void tellOfLostParts(Workspace& workspace, const QStringList& lost);

} // namespace patina
