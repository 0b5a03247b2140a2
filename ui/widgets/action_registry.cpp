#include "ui/widgets/action_registry.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "ui/widgets/icons.h"

#include <QSettings>

namespace patina {

QAction* ActionRegistry::add(const std::string& id, const QString& text, const QKeySequence& keys,
                             const std::function<void()>& act, const char* iconName)
{
    QAction* action = adopt(id, new QAction(iconName ? icon(iconName) : QIcon(), text, this));
    action->setShortcut(keys);
    if (!keys.isEmpty())
        action->setToolTip(tr("%1 (%2)").arg(action->toolTip(), keys.toString(QKeySequence::NativeText)));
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

QAction* asSwitch(QAction* action)
{
    action->setCheckable(true);
    action->setIconVisibleInMenu(false);
    return action;
}

} // namespace patina
