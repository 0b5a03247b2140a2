#pragma once

#include "ui/panels/library/shelf_model.h"
#include "ui/widgets/action_registry.h"

class QLineEdit;
class QListView;

namespace patina {

class ChoiceBox;
class Segments;

/// The Materials panel. It lists materials to apply, and has the commands that act on the scene's materials.
class Shelf : public QWidget {
    Q_OBJECT

public:
    Shelf(CurrentWorkspace& workspace, ActionRegistry& actions);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addCommands(ActionRegistry& actions);
    void showSource();
    void showContextMenu(QPoint position);
    void apply(const QModelIndex& index);
    void previewEntry(const QModelIndex& index);
    void saveToPersonal();
    /// Returns the Appearance of the first selected shape. Throws EditError.
    Path selectedAppearance() const;
    void selectUsersOf(const Node& appearance);

    CurrentWorkspace& m_workspace;
    ShelfModel* m_model;
    Segments* m_sources;
    ChoiceBox* m_categories;
    QLineEdit* m_search;
    QListView* m_list;
};

} // namespace patina
