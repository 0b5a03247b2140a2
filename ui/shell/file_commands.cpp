#include "ui/shell/commands.h"

#include "ui/shell/exporting.h"
#include "ui/shell/scene_files.h"
#include "ui/widgets/widgets.h"

#include <QFileInfo>
#include <QMenu>

namespace patina {

namespace {

QMenu* makeRecentMenu(SceneFiles& files, QWidget& window)
{
    auto* menu = new QMenu(tr("Open &Recent"), &window);
    menu->setObjectName("recent");
    QObject::connect(menu, &QMenu::aboutToShow, menu, [&files, menu] {
        menu->clear();
        for (const QString& path : SceneFiles::recent())
            menu->addAction(asButtonText(QFileInfo(path).fileName() + "  –  " + QFileInfo(path).path()), menu,
                            [&files, path] { files.openLater(path); });
        menu->addSeparator();
        menu->addAction(tr("Clear the List"), menu, &SceneFiles::forgetRecent)
            ->setEnabled(!SceneFiles::recent().isEmpty());
    });
    return menu;
}

} // namespace

void addFileCommands(ActionRegistry& actions, CurrentWorkspace& workspace, SceneFiles& files, QWidget& window)
{
    actions.add("new", tr("&New"), QKeySequence::New, [&] { files.makeNew(); }, "new");
    actions.add("open", tr("&Open…"), QKeySequence::Open, [&] { files.chooseAndOpen(); }, "open");
    actions.adopt("recent", makeRecentMenu(files, window)->menuAction());
    actions.add("sample", tr("Open the Sam&ple"), {}, [&] { files.openSample(); });
    actions.add("save", tr("&Save"), QKeySequence::Save, [&] { files.save(); }, "save");
    actions.add("saveAs", tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, [&] { files.chooseAndSave(); });
    actions.add("review", tr("Re&view the Changes…"), Qt::CTRL | Qt::Key_R, [&] { files.review(); });
    actions.add("closeTab", tr("C&lose"), Qt::CTRL | Qt::Key_W, [&] { files.closeTab(); });
    actions.add("import", tr("&Import a Model…"), Qt::CTRL | Qt::SHIFT | Qt::Key_I, [&] { files.chooseAndImport(); });
    actions.add("exportModel", tr("Export a &Model…"), {},
                [&] { chooseAndExport(*workspace, files, &window, ExportKind::Model); });
    actions.add("exportPage", tr("Export a &Web Page…"), {},
                [&] { chooseAndExport(*workspace, files, &window, ExportKind::WebPage); });
    actions.add("collect", tr("&Collect the Files…"), {},
                [&] { chooseAndExport(*workspace, files, &window, ExportKind::Collection); });
    actions.add("quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q, [&] { window.close(); });
}

} // namespace patina
