#include "ui/widgets/action_registry.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "ui/widgets/icons.h"

#include <QSettings>

namespace patina {
namespace {

constexpr auto shortcutsGroup = "shortcuts";

QString settingOfKeys(const std::string& id)
{
    return shortcutsGroup + toQt('/' + id);
}

void setKeysAndToolTip(QAction& action, const QList<QKeySequence>& keys)
{
    action.setShortcuts(keys);
    action.setToolTip(withKeys(action.iconText(), action));
}

} // namespace

QAction* ActionRegistry::add(const std::string& id, const QString& text, const QKeySequence& keys,
                             const std::function<void()>& act, const char* iconName)
{
    QAction* action = adopt(id, new QAction(iconName ? icon(iconName) : QIcon(), text, this));
    action->setShortcut(keys);
    if (act)
        connect(action, &QAction::triggered, this, [this, act] { m_guard(act); });
    return action;
}

QAction* ActionRegistry::addOption(const std::string& id, const QString& text, bool initial,
                                   const std::function<void(bool)>& apply, const char* iconName)
{
    const QString key = QString::fromStdString(id);
    QAction* action = asSwitch(add(id, text, {}, {}, iconName));
    action->setChecked(QSettings().value(key, initial).toBool());
    apply(action->isChecked());
    connect(action, &QAction::toggled, this, [this, key, apply](bool on) {
        QSettings().setValue(key, on);
        m_guard([&] { apply(on); });
    });
    return action;
}

QAction* ActionRegistry::adopt(const std::string& id, QAction* action)
{
    Q_ASSERT_X(!m_actions.contains(id), "ActionRegistry", "two commands have one id");
    action->setObjectName(QString::fromStdString(id));
    m_actions[id] = action;
    return action;
}

std::map<std::string, QAction*> ActionRegistry::commands() const
{
    auto commands = m_actions;
    std::erase_if(commands, [](const auto& entry) { return entry.second->menu() || entry.second->text().isEmpty(); });
    return commands;
}

void ActionRegistry::restoreShortcuts()
{
    const QSettings settings;
    for (const auto& [id, action] : commands()) {
        const QList<QKeySequence>& defaults = m_defaultKeys.try_emplace(id, action->shortcuts()).first->second;
        const QVariant stored = settings.value(settingOfKeys(id));
        setKeysAndToolTip(*action, stored.isValid() ? QKeySequence::listFromString(stored.toString()) : defaults);
    }
}

QAction* ActionRegistry::setShortcut(const std::string& id, const QKeySequence& keys)
{
    QAction* previousOwner = nullptr;
    for (const auto& [other, action] : commands()) {
        QList<QKeySequence> own = action->shortcuts();
        if (other == id)
            own = {keys};
        else if (!keys.isEmpty() && own.removeAll(keys) > 0)
            previousOwner = action;
        else
            continue;
        setKeysAndToolTip(*action, own);
        QSettings().setValue(settingOfKeys(other), QKeySequence::listToString(own));
    }
    return previousOwner;
}

void ActionRegistry::resetShortcuts()
{
    QSettings().remove(shortcutsGroup);
    restoreShortcuts();
}

QList<QAction*> ActionRegistry::list(std::string_view ids)
{
    QList<QAction*> actions;
    for (const std::string_view id : words(ids)) {
        if (id == "-")
            actions.emplace_back(new QAction(this))->setSeparator(true);
        else if (const auto found = m_actions.find(std::string(id)); found != m_actions.end())
            actions << found->second;
    }
    return actions;
}

QString withKeys(const QString& text, const QAction& action)
{
    const QString keys = action.shortcut().toString(QKeySequence::NativeText);
    return keys.isEmpty() ? text : tr("%1 (%2)").arg(text, keys);
}

QAction* asSwitch(QAction* action)
{
    action->setCheckable(true);
    action->setIconVisibleInMenu(false);
    return action;
}

} // namespace patina
