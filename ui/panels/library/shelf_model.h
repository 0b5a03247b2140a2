#pragma once

#include "ui/workspace/current_workspace.h"
#include "ui/workspace/shelf_entry.h"

#include <QAbstractListModel>
#include <QPixmap>
#include <QTimer>

#include <unordered_map>

namespace patina {

/// Lists the built-in materials, the user's or the scene's. A thumbnail is requested when its row is first painted.
class ShelfModel : public QAbstractListModel {
    Q_OBJECT

public:
    enum class Source : std::uint8_t { Library, Personal, Scene };
    static constexpr int thumbnailSide = 56;

    ShelfModel(CurrentWorkspace& workspace, QObject* parent);

    static QString personalFolder();

    std::vector<ShelfEntry> entriesOf(Source source);
    /// Returns the built-in library's categories, in the library's order.
    QStringList categories();
    /// Lists the materials that match. An empty category matches all categories.
    void show(Source source, const QString& category, const QString& search);
    /// Reads the personal library again.
    void reloadPersonal();
    const ShelfEntry& entryAt(const QModelIndex& index) const { return m_rows.at(index.row()).entry; }
    bool hasThumbnail(const QModelIndex& index) const { return !m_rows.at(index.row()).picture.isNull(); }

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QMimeData* mimeData(const QModelIndexList& indexes) const override;

private:
    struct Row {
        ShelfEntry entry;
        // `key` identifies what the thumbnail shows, and `picture` is the latest thumbnail. An edit clears the key, and
        // leaves the picture until a new one arrives.
        mutable std::optional<std::size_t> key = {};
        mutable QPixmap picture = {};
    };

    void reload();
    QPixmap thumbnail(const Row& row) const;
    void takeThumbnail(std::size_t key, const QImage& picture);

    CurrentWorkspace& m_workspace;
    Source m_source = Source::Library;
    QString m_category;
    QString m_search;
    std::vector<ShelfEntry> m_library;
    std::optional<std::vector<ShelfEntry>> m_personal;
    std::vector<Row> m_rows;
    /// An entry is null while its thumbnail is being rendered.
    mutable std::unordered_map<std::size_t, QPixmap> m_thumbnails;
    QTimer m_soon;
};

} // namespace patina
