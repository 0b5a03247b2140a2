#include "ui/shell/exporting.h"

#include "core/document/snapshot.h"
#include "core/exchange/model_export.h"
#include "core/exchange/web/collecting.h"
#include "core/formats/file_format.h"
#include "ui/shell/page_server.h"
#include "ui/widgets/progress_dialog.h"
#include "ui/widgets/questions.h"
#include "ui/widgets/typing.h"
#include "ui/widgets/widgets.h"

#include <QDesktopServices>
#include <QFileDialog>

namespace patina {

namespace {

QStringList modelFilters()
{
    QStringList filters;
    for (const FileFormat& format : fileFormats()) {
        if (format.writer != FormatWriter::None)
            filters << format.dialogFilter();
    }
    return filters;
}

bool mayPublish(QWidget* window, const Problems& problems)
{
    QStringList files;
    for (const Problem& problem : problems) {
        if (problem.code == ProblemCode::OutsideFile)
            files << toQt(problem.text);
    }
    return files.isEmpty() ||
           ask(window, QMessageBox::Question, QObject::tr("The scene uses files from other folders. Copy them too?"),
               bulletList(files), QMessageBox::Ok | QMessageBox::Cancel,
               {{QMessageBox::Ok, QObject::tr("Copy them")}}) == QMessageBox::Ok;
}

/// Null if the user cancels. The job has a copy of the scene, as it may run on for a moment after that.
std::shared_ptr<const ExportPlan> planWithProgress(Document& document, const QString& path, ExportKind kind,
                                                   QWidget* window)
{
    ProgressDialog progress(window, tr("Exporting %1…").arg(QFileInfo(path).fileName()));
    std::optional<Scene> scene;
    auto snapshot = std::make_unique<Snapshot>(document);
    const bool isCopied = progress.runInSlices([&](QDeadlineTimer deadline) {
        scene = snapshot->advance(deadline);
        return scene.has_value();
    });
    snapshot.reset();
    if (!isCopied || !scene)
        return nullptr;
    auto work = [path, kind, scene = std::move(*scene), origin = document.path(),
                 assets = document.expansion().assets()](const Progress& proceeds) {
        Document copy(scene, origin);
        copy.expansion().assets() = assets;
        auto plan =
            std::make_shared<ExportPlan>((kind == ExportKind::Model     ? planModel
                                          : kind == ExportKind::WebPage ? planWebPage
                                                                        : planCollection)(copy, path, proceeds));
        protectInputs(copy, *plan);
        return plan;
    };
    return progress.run(std::move(work)).value_or(nullptr);
}

/// The page is served for as long as the window is open.
void openInBrowser(const QString& page, QWidget* window)
{
    const QUrl url = (new PageServer(page, window))->url();
    if (!QDesktopServices::openUrl(url))
        throw EditError(tr("no browser could be started; the page is at %1").arg(url.toString()));
}

} // namespace

void chooseAndExport(Workspace& workspace, SceneFiles& files, QWidget* window, ExportKind kind)
{
    enterTypedText();
    if (const std::optional<Problem>& fault = workspace.document().scene().fault) {
        workspace.notices().post({"refusal", tr("The scene cannot be exported while its text has an error. Fix the "
                                                "error in the Source panel, or undo the typing.")});
        emit files.syntaxErrorFound(fault->place());
        return;
    }
    // A model has no version of X3D.
    if (kind != ExportKind::Model && !files.prepareToWrite())
        return;
    Document& document = workspace.document();
    const QFileInfo scene(document.path().isEmpty() ? "untitled.x3d" : document.path());
    const QStringList filters = kind == ExportKind::Model     ? modelFilters()
                                : kind == ExportKind::WebPage ? QStringList{tr("Web page (*.html)")}
                                                              : QStringList{tr("Scene (*.%1)").arg(scene.suffix())};
    QFileDialog dialog(window,
                       kind == ExportKind::Collection ? tr("Copy the scene and its files to another folder")
                       : kind == ExportKind::Model    ? tr("Export a model")
                                                      : tr("Export a web page"),
                       document.folder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto followFilter = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section('.', -1).chopped(1));
    };
    followFilter(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, followFilter);
    dialog.selectFile(scene.baseName() + '.' + dialog.defaultSuffix());
    if (dialog.exec() != QDialog::Accepted)
        return;
    const QString path = dialog.selectedFiles().front();
    workspace.attempt([&] {
        if (kind == ExportKind::Model && !exportFormatOf(path))
            throw EditError(tr("the name must fit one of these formats: %1").arg(modelFilters().join(", ")));
        const std::shared_ptr<const ExportPlan> plan = planWithProgress(document, path, kind, window);
        if (!plan || !mayPublish(window, plan->problems) ||
            !ProgressDialog(window, tr("Writing %1…").arg(QFileInfo(path).fileName()))
                 .run([plan](const Progress& proceeds) { writeAll(plan->files, proceeds); }))
            return;
        QStringList lines{QObject::tr("%1 was written.").arg(QFileInfo(path).fileName())};
        for (const Problem& problem : plan->problems) {
            if (problem.code != ProblemCode::OutsideFile)
                lines << asSentence(problem.text);
        }
        Notice::Choice choice{tr("OK"), [] {}};
        if (kind == ExportKind::WebPage)
            choice = {tr("Open it in the browser"),
                      [&workspace, window, path] { workspace.attempt([&] { openInBrowser(path, window); }); }};
        workspace.notices().post({"export", lines.mid(0, 8).join(' '), {choice}});
    });
}

} // namespace patina
