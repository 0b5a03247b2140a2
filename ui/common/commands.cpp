#include "common/commands.h"

#include "common/icons.h"
#include "common/node_chooser.h"

#include <QMenuBar>
#include <QSettings>

namespace patina {
namespace {

void listCommands(NodeChooser& palette, const QList<QAction*>& actions, const QString& place)
{
    for (QAction* action : actions) {
        // That is the text without its mnemonic.
        const QString text = action->iconText();
        if (action->menu()) {
            listCommands(palette, action->menu()->actions(), place.isEmpty() ? text : place + " › " + text);
        } else if (action->isEnabled() && !action->isSeparator()) {
            const QString keys = action->shortcut().toString(QKeySequence::NativeText);
            palette.addChoice(action->icon(),
                              (place == "Add" ? "Add " : "") + text + (keys.isEmpty() ? "" : "  (" + keys + ')'),
                              "In the menu " + place + '.', [action] { action->trigger(); });
        }
    }
}

} // namespace

QAction* addCommand(QMenu& menu, const char* name, const QString& text, const QKeySequence& keys,
                    const std::function<void()>& act, const char* iconName)
{
    QAction* action = menu.addAction(text, keys, &menu, act);
    action->setObjectName(name);
    if (iconName)
        action->setIcon(icon(iconName));
    if (!keys.isEmpty())
        action->setToolTip(QString("%1 (%2)").arg(action->toolTip(), keys.toString(QKeySequence::NativeText)));
    return action;
}

QAction* addOption(QMenu& menu, const QString& key, const QString& text, bool initial,
                   const std::function<void(bool)>& apply)
{
    QAction* action = menu.addAction(text);
    action->setObjectName(key);
    action->setCheckable(true);
    action->setChecked(QSettings().value(key, initial).toBool());
    apply(action->isChecked());
    QObject::connect(action, &QAction::toggled, &menu, [key, apply](bool on) {
        QSettings().setValue(key, on);
        apply(on);
    });
    return action;
}

void showCommandPalette(QMenuBar& menus)
{
    auto* palette = new NodeChooser("Find a command", menus.window());
    listCommands(*palette, menus.actions(), {});
    palette->popUp(menus.mapToGlobal(QPoint(menus.width() / 2 - 160, menus.height() + 50)));
}

} // namespace patina
