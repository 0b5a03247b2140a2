#include "ui/shell/shortcut_list.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"

#include <QEvent>
#include <QHeaderView>
#include <QKeySequenceEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace patina {
namespace {

std::string commandOf(const QTreeWidgetItem& item)
{
    return item.data(0, Qt::UserRole).toString().toStdString();
}

} // namespace

ShortcutList::ShortcutList(ActionRegistry& actions)
    : m_actions(actions), m_search(searchBox(tr("Find a command or a key"))), m_list(new QTreeWidget),
      m_keys(new QKeySequenceEdit),
      m_note(hintLabel(tr("Choose a command, click the box, and press the new shortcut.")))
{
    m_list->setAccessibleName(tr("Commands"));
    m_list->setColumnCount(2);
    m_list->setHeaderHidden(true);
    m_list->setRootIsDecorated(false);
    m_list->header()->setSectionResizeMode(QHeaderView::Stretch);
    for (const auto& [id, action] : actions.commands()) {
        // The Add menu's entries are bare nouns.
        const bool isNoun = id.starts_with("add") && !action->iconText().contains(' ');
        auto* item = new QTreeWidgetItem(m_list, {isNoun ? tr("Add %1").arg(action->iconText()) : action->iconText()});
        item->setData(0, Qt::UserRole, toQt(id));
    }
    m_list->sortItems(0, Qt::AscendingOrder);
    m_list->setCurrentItem(m_list->topLevelItem(0));
    m_keys->setAccessibleName(tr("Keys"));

    QPushButton* none = commandButton(tr("No shortcut"), this, [this] { assign({}); });
    QPushButton* reset = commandButton(tr("Reset all"), this, [this] {
        m_actions.resetShortcuts();
        showKeys();
    });
    for (QPushButton* button : {none, reset})
        button->setAutoDefault(false);
    QVBoxLayout* layout = column(this, 6);
    layout->setContentsMargins(0, 8, 0, 0);
    layout->addWidget(m_search);
    layout->addWidget(m_list);
    layout->addLayout(row({m_keys, none, reset}, nullptr, 6));
    layout->addWidget(m_note);

    connect(m_search, &QLineEdit::textChanged, this, &ShortcutList::showKeys);
    connect(m_list, &QTreeWidget::currentItemChanged, this, &ShortcutList::showKeys);
    connect(m_list, &QTreeWidget::itemDoubleClicked, m_keys, qOverload<>(&QWidget::setFocus));
    m_keys->installEventFilter(this);
    showKeys();
}

/// Accepts the first key combination at once. The box would wait a second for more.
bool ShortcutList::eventFilter(QObject* watched, QEvent* event)
{
    const QTreeWidgetItem* current = m_list->currentItem();
    const QKeySequence keys = m_keys->keySequence();
    if (event->type() == QEvent::KeyRelease && current && !keys.isEmpty() &&
        keys != m_actions[commandOf(*current)].shortcut())
        assign(keys[0]);
    return QWidget::eventFilter(watched, event);
}

void ShortcutList::showKeys()
{
    for (int index = 0; index < m_list->topLevelItemCount(); ++index) {
        QTreeWidgetItem& item = *m_list->topLevelItem(index);
        item.setText(1, QKeySequence::listToString(m_actions[commandOf(item)].shortcuts(), QKeySequence::NativeText));
        item.setHidden(!hasWords(item.text(0) + ' ' + item.text(1), m_search->text()));
    }
    const QTreeWidgetItem* current = m_list->currentItem();
    const QSignalBlocker quiet(m_keys);
    m_keys->setKeySequence(current ? m_actions[commandOf(*current)].shortcut() : QKeySequence());
}

void ShortcutList::assign(const QKeySequence& keys)
{
    const QTreeWidgetItem* current = m_list->currentItem();
    if (!current)
        return;
    const QAction* previousOwner = m_actions.setShortcut(commandOf(*current), keys);
    m_note->setText(previousOwner ? tr("%1 is no longer the shortcut of “%2”.")
                                        .arg(keys.toString(QKeySequence::NativeText), previousOwner->iconText())
                                  : QString());
    // The box is still handling the key.
    QMetaObject::invokeMethod(this, &ShortcutList::showKeys, Qt::QueuedConnection);
}

} // namespace patina
