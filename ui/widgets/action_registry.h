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
    /// One that is made elsewhere, such as a submenu's.
    QAction* adopt(const std::string& id, QAction* action);

    /// For what the command palette finds besides the menus' commands. `list` is called each time that it opens.
    void addToPalette(std::function<void(Chooser&)> list) { m_paletteLists.push_back(std::move(list)); }
    const std::vector<std::function<void(Chooser&)>>& paletteLists() const { return m_paletteLists; }

    /// Those that keys can be given to, by their ids.
    std::map<std::string, QAction*> commands() const;
    /// Call it once all are added. What they have then are their defaults.
    void restoreShortcuts();
    /// It is kept between runs. Any other command with these keys loses them, and is given back.
    QAction* setShortcut(const std::string& id, const QKeySequence& keys);
    void resetShortcuts();

    /// It must have been added.
    QAction& operator[](const std::string& id) const { return *m_actions.at(id); }
    /// By ids with blanks between them, and "-" for a separator. Those that were not added, as the viewport's are not
    /// without OpenGL, are left out.
    QList<QAction*> list(std::string_view ids);

private:
    Guard m_guard;
    std::map<std::string, QAction*> m_actions;
    std::map<std::string, QList<QKeySequence>> m_defaultKeys;
    std::vector<std::function<void(Chooser&)>> m_paletteLists;
};

/// For a tooltip: the text, and the action's shortcut if it has one.
QString withKeys(const QString& text, const QAction& action);

/// Makes it checkable. A menu then shows its tick and not its icon.
QAction* asSwitch(QAction* action);

} // namespace patina
