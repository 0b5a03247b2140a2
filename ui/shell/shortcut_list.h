#pragma once

#include "ui/widgets/action_registry.h"

#include <QWidget>

class QKeySequenceEdit;
class QLabel;
class QLineEdit;
class QTreeWidget;

namespace patina {

/// All commands with their keys, and a box in which the chosen one is given others.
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
