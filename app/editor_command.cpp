#include "app/command_line.h"
#include "app/commands.h"

#include "core/base/text.h"
#include "render/platform.h"
#include "render/renderer.h"
#include "ui/shell/application.h"
#include "ui/shell/main_window.h"
#include "ui/shell/scene_files.h"

#include <QFileInfo>
#include <QSurfaceFormat>
#include <QTimer>

#include <span>

namespace patina {

int runEditor(Arguments arguments)
{
    for (const std::string_view word : std::span(arguments.values, arguments.count)) {
        if (word.starts_with("--") && !isAmong(word.substr(0, word.find('=')), "--charset --scene"))
            throw UsageError(QString("there is no option %1").arg(word.data()));
    }
    if (arguments.count > 1 && QFileInfo(arguments.values[1]).suffix().isEmpty() &&
        !QFileInfo::exists(arguments.values[1]) && arguments.values[1][0] != '-')
        throw UsageError(QString("there is no command or file \"%1\"").arg(arguments.values[1]));
    // Qt would abort, with a page about its plug-ins.
    if (!hasDisplay())
        throw UsageError("there is no display to open the editor on; the other commands need none");

    // The window's own context shares textures with the viewport's, which some systems allow only for one profile.
    QSurfaceFormat::setDefaultFormat(Renderer::surfaceFormat());
    const Application application(arguments.count, arguments.values);
    QApplication::setDesktopFileName("patina");
    const CommandLine line("[FILE] [--charset NAME] [--scene N]", "Opens the editor.", {});
    if (line.showedHelp())
        return 0;
    const QStringList files = line.positional();
    if (files.size() > 1)
        throw UsageError("the editor opens one file at a time");
    const std::optional<std::size_t> scene = files.isEmpty() ? std::nullopt : line.sceneIndex(files.front());

    MainWindow window;
    QObject::connect(
        &application, &Application::failed, &window,
        [&window](const QString& message) { emit window.workspace().noticePosted({"failure", message}); },
        Qt::QueuedConnection);
    if (files.isEmpty())
        window.files().openSample();
    window.show();
    QTimer::singleShot(0, &window, [&] {
        if (!files.isEmpty())
            window.files().open(files.front(), line.charset(), scene);
        window.offerRecovery();
    });
    return QApplication::exec();
}

} // namespace patina
