#pragma once

#include "ui/workspace/current_workspace.h"

#include <QStatusBar>

class QLabel;
class QToolButton;

namespace patina {

/// A hint for the mouse, the count of problems, and the file's version.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusBar(CurrentWorkspace& workspace);

    void showHint(const QString& hint);
    void showSaved();

signals:
    void problemsClicked();

private:
    void refresh();

    CurrentWorkspace& m_workspace;
    QLabel* m_hint;
    QToolButton* m_problemCount;
    QLabel* m_version;
};

} // namespace patina
