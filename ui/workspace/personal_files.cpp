#include "ui/workspace/personal_files.h"

#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/x3d/scene_file.h"

#include <QAction>
#include <QDir>
#include <QStandardPaths>

namespace patina {

QString personalFolder(const QString& kind)
{
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + '/' + kind;
}

QAction* makeTrashAction(Workspace& workspace, const QString& file, QObject* parent,
                         const std::function<void()>& refresh)
{
    auto* action = new QAction(tr("Move to the Trash"), parent);
    QObject::connect(action, &QAction::triggered, &workspace, [&workspace, file, refresh] {
        workspace.attempt([&] { moveToTrash(file); });
        refresh();
    });
    return action;
}

QString personalPresetFolder()
{
    return personalFolder("atmospheres");
}

QStringList personalPresetFiles()
{
    QStringList paths;
    for (const QFileInfo& file :
         QDir(personalPresetFolder()).entryInfoList(QDir::Files, QDir::Name | QDir::IgnoreCase)) {
        if (Format::ofName(file.fileName()))
            paths << file.filePath();
    }
    return paths;
}

} // namespace patina
