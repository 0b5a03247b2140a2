#include "ui/shell/model_importer.h"

#include "core/edit/environment/clip_planes.h"
#include "core/edit/structure/upright.h"
#include "core/exchange/model_import.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/formats/file_format.h"
#include "render/live_picture.h"
#include "render/prepared_scene.h"
#include "ui/widgets/progress_dialog.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/scene_lighting.h"

#include <QFileInfo>
#include <QThread>

namespace patina {

namespace {

/// These formats do not say which way is up, and the programs that write them mostly take z.
void offerToStandUpright(Workspace& workspace, const Path& model, const QString& path,
                         const std::function<void()>& showModel)
{
    if (const FileFormat* format = formatOfName(path); !format || format->statesUpAxis)
        return;
    const auto stand = [&workspace, model, showModel] {
        if (workspace.attempt([&] { standUpright(workspace.document(), refreshed({model})); }))
            showModel();
    };
    workspace.notices().post(
        {"upright",
         tr("Models of this format often have Z as their up axis, so this one may be lying on its back."),
         {{tr("Stand upright"), stand}}});
}

void offerVariants(Workspace& workspace, const Path& model)
{
    const Value::Nodes& parts = model.node()->children("children");
    const auto variants = std::ranges::find(parts, Id("Switch"), &Node::kind);
    if (variants == parts.end())
        return;
    const Path path = model.child(model.node()->requiredField("children"), variants - parts.begin());
    workspace.notices().post({"variants",
                              tr("This model comes in %1 variants.").arg((*variants)->children("children").size()),
                              {{tr("Choose one"), [&workspace, path] { workspace.select(refreshed({path})); }}}});
}

} // namespace

std::unique_ptr<PreparedScene> readModelWithProgress(QWidget* window, const QString& path)
{
    const auto work = [path](const Progress& proceeds) {
        constexpr float shareOfReading = 0.7F;
        Scene read = importModel(path, [&](float share) { return proceeds(shareOfReading * share); });
        auto model = std::make_unique<PreparedScene>(std::make_unique<Document>(std::move(read), path),
                                                     TextureRule::Standard, Player::Decoding::InBackground);
        LivePicture::prepare(model->list);
        model->moveToThread(nullptr);
        return model;
    };
    auto model = ProgressDialog(window, tr("Reading %1…").arg(QFileInfo(path).fileName())).run(work).value_or(nullptr);
    if (model)
        model->moveToThread(QThread::currentThread());
    return model;
}

void addImportedModel(Workspace& workspace, std::unique_ptr<PreparedScene> prepared, const QString& path,
                      const std::function<void()>& showModel)
{
    const bool isAlone =
        workspace.drawList().flat().items.empty() && !workspace.drawList().bindings().bound("NavigationInfo");
    workspace.drawList().takeWorkOf(prepared->list);
    Scene model = prepared->document->scene();
    prepared.reset();
    if (!isAlone)
        dropClipPlanes(model);
    QStringList losses;
    for (const Problem& loss : model.readProblems)
        losses << asSentence(loss.text);
    workspace.attempt([&] {
        Document& document = workspace.document();
        Path inserted;
        document.edit(tr("Import %1").arg(QFileInfo(path).fileName()), [&] {
            inserted = insertModel(document, std::move(model), path);
            if (addLightForModelIfNeeded(document, *inserted.node()))
                postAddedLightNotice(workspace);
            if (!isAlone)
                fitClipPlanes(workspace.drawList().scene(), *inserted.node());
        });
        workspace.noteImport(QFileInfo(path).absoluteFilePath());
        inserted = inserted.refreshed();
        workspace.drawList().bindings().bind(inserted.node()->children("children").front());
        workspace.select({inserted});
        showModel();
        offerToStandUpright(workspace, inserted, path, showModel);
        offerVariants(workspace, inserted);
    });
    if (!losses.isEmpty())
        workspace.notices().post({"import", losses.join(' '), {{tr("OK"), [] {}}}});
}

} // namespace patina
