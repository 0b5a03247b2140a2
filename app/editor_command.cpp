#include "app/command_line.h"
#include "app/commands.h"
#include "core/base/translation.h"

#include "core/base/text.h"
#include "core/platform/display.h"
#include "render/renderer.h"
#include "ui/shell/application.h"
#include "ui/shell/main_window.h"
#include "ui/shell/scene_files.h"
#include "ui/workspace/preferences.h"

#include <QFileInfo>
#include <QSurfaceFormat>
#include <QTimer>

#include <span>

namespace patina {

int runEditor(Arguments arguments)
{
    for (const std::string_view word : std::span(arguments.values, arguments.count)) {
        if (word.starts_with("--") && !isAmong(word.substr(0, word.find('=')), "--charset --scene"))
            throw UsageError(tr("there is no option %1").arg(word.data()));
    }
    if (arguments.count > 1 && QFileInfo(arguments.values[1]).suffix().isEmpty() &&
        !QFileInfo::exists(arguments.values[1]) && arguments.values[1][0] != '-')
        throw UsageError(tr("there is no command or file \"%1\"").arg(arguments.values[1]));
    // Qt would abort, with a page about its plug-ins.
    if (!hasDisplay())
        throw UsageError(tr("there is no display to open the editor on; the other commands work without a display"));

    // The window's own context shares textures with the viewport's, which some systems allow only for one profile.
    QSurfaceFormat::setDefaultFormat(Renderer::surfaceFormat());
    // Qt reads the scale only as it starts. A browser that is opened from here must not inherit it.
    constexpr auto scaleVariable = "QT_SCALE_FACTOR";
    const int percent = Preferences::stored().interfaceSize;
    const bool scales = percent != 100 && qEnvironmentVariableIsEmpty(scaleVariable);
    if (scales)
        qputenv(scaleVariable, QByteArray::number(percent / 100.0));
    const Application application(arguments.count, arguments.values);
    if (scales)
        qunsetenv(scaleVariable);
    QApplication::setDesktopFileName("patina");
    const CommandLine line("[FILE...] [--charset NAME] [--scene N]", tr("Opens the editor."), {});
    if (line.showedHelp())
        return 0;
    const QStringList files = line.positional();
    std::vector<std::optional<std::size_t>> scenes;
    std::ranges::transform(files, std::back_inserter(scenes),
                           [&](const QString& file) { return line.sceneIndex(file); });

    MainWindow window;
    QObject::connect(
        &application, &Application::failed, &window,
        [&window](const QString& message) { window.workspace().notices().post({"failure", message}); },
        Qt::QueuedConnection);
    if (files.isEmpty())
        window.files().openSample();
    window.show();
    QTimer::singleShot(0, &window, [&] {
        for (qsizetype i = 0; i < files.size(); ++i)
            window.files().open(files[i], line.charset(), scenes[i]);
        window.offerRecovery();
    });
    return QApplication::exec();
}

} // namespace patina
