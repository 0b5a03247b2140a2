#pragma once

#include "ui/panels/outline/outline_model.h"

#include <QWidget>

class QLineEdit;
class QTreeView;

namespace patina {

/// The panel that shows the scene's tree. Its selection follows the workspace's selection.
class Outline : public QWidget {
    Q_OBJECT

public:
    explicit Outline(CurrentWorkspace& workspace);

    /// Adds a button beside the filter box.
    void addTool(QAction* action);
    /// Sets the actions of the tree's context menu.
    void setMenuActions(const QList<QAction*>& actions);
    void renameCurrent();
    void focusFilter();

    QSize sizeHint() const override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool takeMaterial(QDropEvent& drop);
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
