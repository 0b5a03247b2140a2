#pragma once

#include "ui/panels/outline/outline_model.h"

#include <QWidget>

class QLineEdit;
class QTreeView;

namespace patina {

/// The panel with the scene's tree. Its selection is the workspace's.
class Outline : public QWidget {
    Q_OBJECT

public:
    explicit Outline(CurrentWorkspace& workspace);

    /// A button beside the filter.
    void addTool(QAction* action);
    /// The tree's context menu.
    void setMenuActions(const QList<QAction*>& actions);
    void renameCurrent();
    void focusFilter();

    QSize sizeHint() const override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void selectFirstMatch();
    void showSelection();
    void takeSelection();
    void applyFilter();

    CurrentWorkspace& m_workspace;
    OutlineModel* m_model;
    QLineEdit* m_filter;
    QTreeView* m_tree;
    QLayout* m_tools;
    bool m_syncing = false;
};

} // namespace patina
