#pragma once

#include "ui/workspace/workspace.h"

class QAction;

namespace patina {

/// Where the user's own files of a kind are kept, such as "materials".
QString personalFolder(const QString& kind);

/// A command for a context menu that moves one of them to the trash, and then calls `refresh`.
QAction* makeTrashAction(Workspace& workspace, const QString& file, QObject* parent,
                         const std::function<void()>& refresh);

QString personalPresetFolder();
/// In the order of their names.
QStringList personalPresetFiles();

} // namespace patina
