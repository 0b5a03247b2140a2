#pragma once

#include "core/edit/structure/placement.h"
#include "ui/workspace/current_workspace.h"

#include <QAbstractItemModel>

#include <unordered_map>
#include <unordered_set>

namespace patina {

/// Presents the scene as a tree, with a row for each use of a node. Rows are made when the view first asks for them.
class OutlineModel : public QAbstractItemModel {
    Q_OBJECT

public:
    enum Role : std::uint16_t {
        DetailRole = Qt::UserRole, ///< Dim text after the name.
        UseCountRole,
        UndrawnRole,
        IncludedRole, ///< The node belongs to an Inline's file, so it cannot be edited.
    };

    explicit OutlineModel(CurrentWorkspace& workspace, QObject* parent = nullptr);
    ~OutlineModel() override;

    /// Returns a row's path, which is null if the row's node has just been removed.
    Path pathAt(const QModelIndex& index) const;
    /// Returns a node's row, which is invalid if the filter hides the node.
    QModelIndex indexOf(const Path& path) const;

    /// Shows only the nodes whose name or type contains the text, with their ancestors and descendants.
    void setFilter(const QString& text);
    /// Whether the row is shown only because one of its descendants matches the filter.
    bool leadsToMatch(const QModelIndex& index) const;
    /// True while rows come and go because of an edit.
    bool isUpdating() const { return m_updating; }

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    QModelIndex parent(const QModelIndex& child) const override;
    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    bool hasChildren(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;

    Qt::DropActions supportedDropActions() const override { return Qt::MoveAction; }
    QStringList mimeTypes() const override;
    QMimeData* mimeData(const QModelIndexList& indexes) const override;
    bool canDropMimeData(const QMimeData* data, Qt::DropAction action, int row, int column,
                         const QModelIndex& parent) const override;
    bool dropMimeData(const QMimeData* data, Qt::DropAction action, int row, int column,
                      const QModelIndex& parent) override;

private:
    struct Item;

    Item& itemAt(const QModelIndex& index) const;
    QModelIndex indexOf(const Item& item) const;
    std::vector<Path::Step> rowsOf(const Item& item) const;
    void populate(Item& item) const;
    void synchronise(Item& item);
    void onChange(const Change& change);
    void synchroniseInlines();
    void restart();
    bool markMatches(const Node& node);
    Destination dropDestination(int row, const QModelIndex& parent) const;

    CurrentWorkspace& m_workspace;
    mutable std::unordered_map<const Node*, std::unordered_set<Item*>> m_itemsByNode;
    std::unique_ptr<Item> m_root;
    QString m_filter;
    NodeMap<bool> m_leadsToMatch; ///< Has an entry for each node that existed when the filter was set.
    bool m_updating = false;
};

} // namespace patina
