#pragma once

#include "shelf/shelf_model.h"

#include <functional>

class QLineEdit;
class QListView;

namespace patina {

class Segments;

/// The panel of materials to apply, with what can be done to the scene's materials as a whole.
class Shelf : public QWidget {
    Q_OBJECT

public:
    explicit Shelf(Workspace& workspace);

    /// For the Material menu, with separators.
    const QList<QAction*>& menuActions() const { return m_menuActions; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QAction* makeAction(const char* name, const QString& text, const char* iconName, const std::function<void()>& act);
    void makeActions();
    void showSource();
    void showContextMenu(QPoint position);
    void apply(const QModelIndex& index);
    void tryOn(const QModelIndex& index);
    void saveToPersonal();
    /// The Appearance of the first selected shape. Throws EditError.
    Path selectedAppearance() const;
    void selectUsersOf(const Node& appearance);

    Workspace& m_workspace;
    ShelfModel* m_model;
    Segments* m_sources;
    QLineEdit* m_search;
    QListView* m_list;
    QList<QAction*> m_menuActions;
};

} // namespace patina
