#include "ui/widgets/command_palette.h"

#include "core/base/translation.h"
#include "ui/widgets/action_registry.h"
#include "ui/widgets/chooser.h"

#include <QMenuBar>

namespace patina {
namespace {

void listCommands(Chooser& palette, const QList<QAction*>& actions, const QString& place, bool adds)
{
    for (QAction* action : actions) {
        // The icon text is the text without its mnemonic.
        const QString text = action->iconText();
        if (action->menu()) {
            listCommands(palette, action->menu()->actions(), place.isEmpty() ? text : place + " › " + text,
                         action->menu()->objectName() == "add");
        } else if (action->isEnabled() && !action->isSeparator()) {
            const QString keys = action->shortcut().toString(QKeySequence::NativeText);
            const QString name = adds ? tr("Add %1").arg(text) : text;
            palette.addChoice(action->icon(), keys.isEmpty() ? name : tr("%1  (%2)").arg(name, keys),
                              tr("In the %1 menu.").arg(place), [action] { action->trigger(); });
        }
    }
}

} // namespace

void showCommandPalette(QMenuBar& menus, const ActionRegistry& actions)
{
    auto* palette = new Chooser(tr("Find a command, material, preset or node"), menus.window());
    listCommands(*palette, menus.actions(), {}, false);
    for (const auto& list : actions.paletteLists())
        list(*palette);
    palette->popUp(menus.mapToGlobal(QPoint(menus.width() / 2 - 160, menus.height() + 50)));
}

} // namespace patina
