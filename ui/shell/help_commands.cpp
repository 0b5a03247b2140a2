#include "ui/shell/commands.h"

#include "core/base/translation.h"
#include "ui/widgets/command_palette.h"
#include "ui/widgets/manual.h"

#include <QMainWindow>
#include <QMessageBox>

namespace patina {

void addHelpCommands(ActionRegistry& actions, QMainWindow& window)
{
    const auto showPage = [&window](const QString& file) {
        auto* manual = window.findChild<Manual*>();
        (manual ? manual : new Manual(&window))->showPage(file);
    };
    actions.add(
        "palette", tr("&Find a Command…"), Qt::CTRL | Qt::Key_K,
        [&] { showCommandPalette(*window.menuBar(), actions); }, "search");
    actions.add("manual", tr("&Manual"), QKeySequence::HelpContents, [showPage] { showPage("first-scene.md"); });
    actions.add("controls", tr("&Shortcuts"), {}, [showPage] { showPage("shortcuts.md"); });
    actions.add("about", tr("&About Patina"), {}, [&] {
        QMessageBox::about(&window, tr("About Patina"),
                           tr("<h3>Patina %1</h3>An editor for how X3D scenes look.<p>Built with Qt %2, Assimp, "
                              "FFmpeg, pugixml, meshoptimizer, fast_float, robin-map, stb_image, TinyEXR, mimalloc, "
                              "GLM, GLU and zlib.")
                               .arg(QCoreApplication::applicationVersion(), qVersion()));
    });
}

} // namespace patina
