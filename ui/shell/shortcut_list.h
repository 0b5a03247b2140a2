#pragma once

#include "ui/widgets/action_registry.h"

#include <QWidget>

class QKeySequenceEdit;
class QLabel;
class QLineEdit;
class QTreeWidget;

namespace patina {

/// Lists all commands with their shortcuts, and lets the user change those.
class ShortcutList : public QWidget {
    Q_OBJECT

public:
    explicit ShortcutList(ActionRegistry& actions);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showKeys();
    void assign(const QKeySequence& keys);

    ActionRegistry& m_actions;
    QLineEdit* m_search;
    QTreeWidget* m_list;
    QKeySequenceEdit* m_keys;
    QLabel* m_note;
};

} // namespace patina
