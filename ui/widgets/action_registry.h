#pragma once

#include <QAction>

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace patina {

class Chooser;

/// A window's commands, each under an id that never changes. Whatever owns a command adds it here, and menus, toolbars
/// and buttons are then laid out from ids alone.
class ActionRegistry : public QObject {
public:
    /// Runs a command, and keeps whatever that throws from Qt's event loop.
    using Guard = std::function<void(const std::function<void()>&)>;

    ActionRegistry(QObject* window, Guard guard) : QObject(window), m_guard(std::move(guard)) {}

    QAction* add(const std::string& id, const QString& text, const QKeySequence& keys, const std::function<void()>& act,
                 const char* iconName = nullptr);
    /// A switch that is kept between runs, with its id as the key. `apply` is called at once with what was stored.
    QAction* addOption(const std::string& id, const QString& text, bool initial, const std::function<void(bool)>& apply,
                       const char* iconName = nullptr);
    /// Registers an action that was made elsewhere, such as a submenu's.
    QAction* adopt(const std::string& id, QAction* action);

    /// Adds entries to the command palette besides the menus' commands. `list` is called each time that the palette
    /// opens.
    void addToPalette(std::function<void(Chooser&)> list) { m_paletteLists.push_back(std::move(list)); }
    const std::vector<std::function<void(Chooser&)>>& paletteLists() const { return m_paletteLists; }

    /// Returns the commands that can have shortcuts, by their ids.
    std::map<std::string, QAction*> commands() const;
    /// Call this once all commands are added. Their shortcuts at that time are their defaults.
    void restoreShortcuts();
    /// Sets a shortcut, which is kept between runs. If another command has these keys, it loses them and is returned.
    QAction* setShortcut(const std::string& id, const QKeySequence& keys);
    void resetShortcuts();

    /// The action must have been added.
    QAction& operator[](const std::string& id) const { return *m_actions.at(id); }
    /// Returns the actions for a list of ids separated by spaces, with "-" for a separator. Missing actions, such as
    /// the viewport's without OpenGL, are left out.
    QList<QAction*> list(std::string_view ids);

private:
    Guard m_guard;
    std::map<std::string, QAction*> m_actions;
    std::map<std::string, QList<QKeySequence>> m_defaultKeys;
    std::vector<std::function<void(Chooser&)>> m_paletteLists;
};

/// For a tooltip: the text, and the action's shortcut if it has one.
QString withKeys(const QString& text, const QAction& action);

/// Makes an action checkable. A menu then shows its tick instead of its icon.
QAction* asSwitch(QAction* action);

} // namespace patina
