#pragma once

#include "workspace.h"

#include <QAbstractListModel>
#include <QMimeData>
#include <QPixmap>
#include <QTimer>

#include <unordered_map>

namespace patina {

/// One material on the shelf.
struct ShelfEntry {
    QString name;
    QString about; ///< Its category and kind, which a search looks at too.
    std::shared_ptr<Document> library; ///< Null for one of the open scene.
    Path appearance;

    /// Gives it to some shapes, as one step. Throws EditError.
    void applyTo(Document& document, const std::vector<Path>& shapes) const;
};

/// A material that is being dragged from the shelf.
class DraggedMaterial : public QMimeData {
    Q_OBJECT

public:
    explicit DraggedMaterial(ShelfEntry dragged);

    const ShelfEntry entry;
};

/// The materials of the library, the user or the scene. A thumbnail is asked for when its row is first painted.
class ShelfModel : public QAbstractListModel {
    Q_OBJECT

public:
    enum class Source : std::uint8_t { Library, Personal, Scene };
    static constexpr int thumbnailSide = 56;

    ShelfModel(Workspace& workspace, QObject* parent);

    static QString personalFolder();

    void show(Source source, const QString& search);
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
        // What its thumbnail shows, and the latest there is. An edit clears the key and leaves the picture until the
        // next comes.
        mutable std::optional<std::size_t> key = {};
        mutable QPixmap picture = {};
    };

    std::vector<ShelfEntry> entriesOf(Source source);
    void reload();
    QPixmap thumbnail(const Row& row) const;
    void takeThumbnail(std::size_t key, const QImage& picture);

    Workspace& m_workspace;
    Source m_source = Source::Library;
    QString m_search;
    std::vector<ShelfEntry> m_library;
    std::optional<std::vector<ShelfEntry>> m_personal;
    std::vector<Row> m_rows;
    mutable std::unordered_map<std::size_t, QPixmap> m_thumbnails; ///< Null while one is being rendered.
    QTimer m_soon;
};

} // namespace patina
