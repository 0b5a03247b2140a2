#include "command_line.h"
#include "commands.h"

#include "files/scene_files.h"
#include "main_window.h"
#include "platform.h"

#include <QApplication>
#include <QFileInfo>
#include <QTimer>

namespace patina {

int runEditor(Arguments arguments)
{
    if (arguments.count > 1 && std::string_view(arguments.values[1]).starts_with("--"))
        throw UsageError(QString("there is no option %1").arg(arguments.values[1]));
    if (arguments.count > 1 && QFileInfo(arguments.values[1]).suffix().isEmpty() &&
        !QFileInfo::exists(arguments.values[1]) && arguments.values[1][0] != '-')
        throw UsageError(QString("there is no command or file \"%1\"").arg(arguments.values[1]));
    // Qt would abort, with a page about its plug-ins.
    if (!hasDisplay())
        throw UsageError("there is no display to open the editor on; the other commands need none");

    const QApplication application(arguments.count, arguments.values);
    QApplication::setDesktopFileName("patina");
    const QStringList files = QApplication::arguments().mid(1);
    if (files.size() > 1)
        throw UsageError("the editor opens one file at a time");

    MainWindow window;
    if (files.isEmpty())
        window.files().openSample();
    window.show();
    QTimer::singleShot(0, &window, [&] {
        if (!files.isEmpty())
            window.files().open(files.front());
        window.offerRecovery();
    });
    return QApplication::exec();
}

} // namespace patina
