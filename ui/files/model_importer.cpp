#include "files/model_importer.h"

#include "common/widgets.h"
#include "exchange/model_import.h"

#include <QFileInfo>
#include <QFutureWatcher>
#include <QProgressDialog>
#include <QtConcurrentRun>

namespace patina {
namespace {

struct ImportOutcome {
    std::optional<Scene> model;
    std::string error;
};

} // namespace

std::optional<Scene> readModelWithProgress(QWidget* window, const QString& path)
{
    QProgressDialog dialog({}, "Cancel", 0, 100, window);
    dialog.setWindowTitle("Import");
    dialog.setLabel(plainLabel("Reading " + QFileInfo(path).fileName() + "…"));
    dialog.setAutoClose(false);
    QFutureWatcher<ImportOutcome> watcher;
    QObject::connect(&watcher, &QFutureWatcherBase::progressValueChanged, &dialog, &QProgressDialog::setValue);
    QObject::connect(&watcher, &QFutureWatcherBase::finished, &dialog, &QDialog::accept);
    watcher.setFuture(QtConcurrent::run([path](QPromise<ImportOutcome>& promise) {
        promise.setProgressRange(0, 100);
        try {
            promise.addResult(ImportOutcome{importModel(path,
                                                        [&](float share) {
                                                            promise.setProgressValue(qRound(share * 90));
                                                            return !promise.isCanceled();
                                                        }),
                                            {}});
        } catch (const std::exception& error) {
            promise.addResult(ImportOutcome{{}, error.what()});
        }
    }));
    // Most of Assimp's readers cannot be stopped. A cancelled one runs to its end by itself, and its result is dropped.
    if (dialog.exec() != QDialog::Accepted) {
        watcher.cancel();
        return std::nullopt;
    }
    ImportOutcome outcome = watcher.result();
    if (!outcome.model)
        throw FileError(path, {}, outcome.error);
    return std::move(outcome.model);
}

void addImportedModel(Workspace& workspace, Scene model, const QString& path)
{
    QStringList losses;
    for (const Problem& loss : model.readProblems)
        losses << asSentence(loss.text);
    workspace.attempt([&] {
        const Path inserted = insertModel(workspace.document(), std::move(model), path);
        workspace.drawList().bind(inserted.node()->children("children").front());
        workspace.select({inserted});
    });
    if (!losses.isEmpty())
        emit workspace.noticePosted({"import", losses.join(' '), {{"OK", [] {}}}});
}

} // namespace patina
