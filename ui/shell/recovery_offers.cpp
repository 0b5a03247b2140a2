#include "ui/shell/recovery_offers.h"

#include "core/base/translation.h"
#include "ui/workspace/recovery.h"
#include "ui/workspace/recovery_copy.h"

#include <QDateTime>
#include <QLocale>

namespace patina {

namespace {

void restore(CurrentWorkspace& workspace, SceneFiles& files, const QString& copy)
{
    RecoveryCopy work = RecoveryCopy::read(copy);
    files.openUnsaved(std::move(work.scene), work.path, work.base);
    // The old copy is removed only once a new one is written.
    if (workspace->recovery().writeNow())
        QFile::remove(copy);
}

} // namespace

void offerRecovery(CurrentWorkspace& workspace, SceneFiles& files)
{
    for (const QFileInfo& file : Recovery::abandonedCopies()) {
        const QString copy = file.filePath();
        const std::optional<QString> path = RecoveryCopy::scenePathIn(copy);
        if (!path)
            continue;
        const QString time = QLocale().toString(file.lastModified(), QLocale::ShortFormat);
        const QString text = path->isEmpty()
                                 ? tr("Patina has unsaved work on a new scene from %1.").arg(time)
                                 : tr("Patina has unsaved work on %1 from %2.").arg(QFileInfo(*path).fileName(), time);
        const auto recover = [&workspace, &files, copy] {
            workspace->attempt([&] { restore(workspace, files, copy); });
        };
        workspace.windowNotices().post({"abandoned " + file.fileName(),
                                        text,
                                        {{tr("Recover"), recover}, {tr("Discard"), [copy] { QFile::remove(copy); }}}});
    }
}

} // namespace patina
