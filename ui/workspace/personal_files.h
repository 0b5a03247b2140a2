#pragma once

#include "ui/workspace/workspace.h"

class QAction;

namespace patina {

/// Where the user's own files of a kind are kept, such as "materials".
QString personalFolder(const QString& kind);

/// A context menu command that moves one of the user's files to the trash, and then calls `refresh`.
QAction* makeTrashAction(Workspace& workspace, const QString& file, QObject* parent,
                         const std::function<void()>& refresh);

QString personalPresetFolder();
/// The files are sorted by name.
QStringList personalPresetFiles();

} // namespace patina
