#include "ui/shell/model_importer.h"

#include "core/edit/structure/upright.h"
#include "core/exchange/model_import.h"
#include "ui/shell/background_work.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/scene_lighting.h"

#include <QFileInfo>

namespace patina {

namespace {

/// These formats do not say which way is up, and the programs that write them mostly take z.
void offerToStandUpright(Workspace& workspace, const Path& model, const QString& path)
{
    if (!QStringList{"stl", "ply", "3mf", "obj"}.contains(QFileInfo(path).suffix().toLower()))
        return;
    const auto stand = [&workspace, model] {
        if (workspace.attempt([&] { standUpright(workspace.document(), refreshed({model})); }))
            emit workspace.overviewRequested();
    };
    emit workspace.noticePosted({"upright",
                                 tr("Models of this kind often have z up, and then lie on their backs here."),
                                 {{tr("Stand upright"), stand}}});
}

void offerVariants(Workspace& workspace, const Path& model)
{
    const Value::Nodes& parts = model.node()->children("children");
    const auto variants = std::ranges::find(parts, Id("Switch"), &Node::kind);
    if (variants == parts.end())
        return;
    const Path path = model.child(model.node()->requiredField("children"), variants - parts.begin());
    emit workspace.noticePosted({"variants",
                                 tr("This model comes in %1 variants.").arg((*variants)->children("children").size()),
                                 {{tr("Choose one"), [&workspace, path] { workspace.select(refreshed({path})); }}}});
}

} // namespace

std::optional<Scene> readModelWithProgress(QWidget* window, const QString& path)
{
    const auto model = std::make_shared<Scene>();
    const bool isRead =
        runWithProgress(window, tr("Reading %1…").arg(QFileInfo(path).fileName()),
                        [model, path](const Progress& proceeds) { *model = importModel(path, proceeds); });
    return isRead ? std::optional(std::move(*model)) : std::nullopt;
}

void addImportedModel(Workspace& workspace, Scene model, const QString& path)
{
    QStringList losses;
    for (const Problem& loss : model.readProblems)
        losses << asSentence(loss.text);
    workspace.attempt([&] {
        Document& document = workspace.document();
        Path inserted;
        document.edit(tr("Import %1").arg(QFileInfo(path).fileName()), [&] {
            inserted = insertModel(document, std::move(model), path);
            if (lightModel(document, *inserted.node()))
                tellOfAddedLight(workspace);
        });
        inserted = inserted.refreshed();
        workspace.drawList().bindings().bind(inserted.node()->children("children").front());
        workspace.select({inserted});
        emit workspace.overviewRequested();
        offerToStandUpright(workspace, inserted, path);
        offerVariants(workspace, inserted);
    });
    if (!losses.isEmpty())
        emit workspace.noticePosted({"import", losses.join(' '), {{tr("OK"), [] {}}}});
}

} // namespace patina
