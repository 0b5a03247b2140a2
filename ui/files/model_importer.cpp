#include "files/model_importer.h"

#include "common/widgets.h"
#include "exchange/model_import.h"
#include "files/background_work.h"

#include <QFileInfo>

namespace patina {
std::optional<Scene> readModelWithProgress(QWidget* window, const QString& path)
{
    // Most of Assimp's readers cannot be stopped. A cancelled one runs to its end by itself, and its result is dropped.
    const auto model = std::make_shared<Scene>();
    const bool isRead =
        runWithProgress(window, "Reading " + QFileInfo(path).fileName() + "…",
                        [model, path](const Progress& proceeds) { *model = importModel(path, proceeds); });
    return isRead ? std::optional(std::move(*model)) : std::nullopt;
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
