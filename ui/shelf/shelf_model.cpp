#include "shelf/shelf_model.h"

#include "common/widgets.h"
#include "edit/clipboard_text.h"
#include "edit/look/look_files.h"
#include "edit/look/material_sharing.h"
#include "edit/name_edits.h"
#include "io/scene_file.h"
#include "schema/resource.h"
#include "shelf/thumbnailer.h"

#include <QApplication>
#include <QDir>
#include <QStandardPaths>

#include <algorithm>

namespace patina {
namespace {

QString kindOf(const Node* material)
{
    return !material                          ? "No material"
           : material->is("PhysicalMaterial") ? "Physical"
           : material->is("UnlitMaterial")    ? "Unlit"
           : material->is("Material")         ? "Phong"
                                              : toQt(material->type().name);
}

std::vector<ShelfEntry> libraryEntries()
{
    const auto library = std::make_shared<Document>(
        parseScene(QByteArray::fromStdString(readResource("library/materials.x3dv")), "materials.x3dv"));
    std::vector<ShelfEntry> entries;
    for (const SceneMaterial& found : materialsInScene(library->content())) {
        const QString category = toQt(found.appearance.steps().front().node->name());
        entries.push_back({toQt(found.material->name()).replace('_', ' '),
                           category + " · " + kindOf(found.material.get()), library, found.appearance});
    }
    return entries;
}

/// Any X3D file in the folder counts, by its first shape with an Appearance.
std::vector<ShelfEntry> personalEntries(Workspace& workspace)
{
    std::vector<ShelfEntry> entries;
    for (const QFileInfo& file :
         QDir(ShelfModel::personalFolder()).entryInfoList(QDir::Files, QDir::Name | QDir::IgnoreCase)) {
        if (!Format::ofName(file.fileName()))
            continue;
        workspace.attempt([&] {
            const auto library = std::make_shared<Document>(readScene(file.filePath()), file.filePath());
            const std::string title = titleOfScene(library->scene());
            const QString name = title.empty() ? file.completeBaseName() : toQt(title);
            for (const Subject& appearance : appearancesOf(shapesIn({Path(library->content())}))) {
                if (appearance.exists() && appearance.node().is("Appearance")) {
                    entries.push_back({name, kindOf(appearance.node().child("material")), library, appearance.path()});
                    break;
                }
            }
        });
    }
    return entries;
}

} // namespace

void ShelfEntry::applyTo(Document& document, const std::vector<Path>& shapes) const
{
    // By way of text, which also carries prototypes and mends URLs.
    const NodePtr look =
        library ? appearanceFrom(document, parsePasted(copyAsText(*library, {appearance}))) : appearance.node();
    applySurface(document, shapes, *look, "Apply " + name);
}

DraggedMaterial::DraggedMaterial(ShelfEntry dragged) : entry(std::move(dragged))
{
    setData("application/x-patina-material", {});
}

ShelfModel::ShelfModel(Workspace& workspace, QObject* parent) : QAbstractListModel(parent), m_workspace(workspace)
{
    m_soon.setSingleShot(true);
    m_soon.setInterval(std::chrono::milliseconds(250));
    m_soon.callOnTimeout(this, &ShelfModel::reload);
    connect(&workspace.document(), &Document::settled, this, [this] {
        if (m_source == Source::Scene)
            m_soon.start();
    });
    connect(&workspace.document(), &Document::wasReset, this, &ShelfModel::reload);
    connect(&workspace.thumbnailer(), &Thumbnailer::ready, this, &ShelfModel::takeThumbnail);
    reload();
}

QString ShelfModel::personalFolder()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/materials";
}

void ShelfModel::show(Source source, const QString& search)
{
    m_source = source;
    m_search = search;
    reload();
}

void ShelfModel::reloadPersonal()
{
    m_personal.reset();
    reload();
}

std::vector<ShelfEntry> ShelfModel::entriesOf(Source source)
{
    if (source == Source::Library)
        return m_library.empty() ? m_library = libraryEntries() : m_library;
    if (source == Source::Personal)
        return m_personal ? *m_personal : m_personal.emplace(personalEntries(m_workspace));
    std::vector<ShelfEntry> entries;
    for (const auto& [material, appearance, count] : materialsInScene(m_workspace.document().content())) {
        const Node& namesake =
            material->name().empty() && !appearance.node()->name().empty() ? *appearance.node() : *material;
        entries.push_back({toQt(namesake.title()),
                           kindOf(material.get()) + (count == 1 ? " · 1 shape" : QString(" · %L1 shapes").arg(count)),
                           nullptr, appearance});
    }
    return entries;
}

void ShelfModel::reload()
{
    std::vector<ShelfEntry> entries = entriesOf(m_source);
    for (const QString& word : m_search.split(' ', Qt::SkipEmptyParts))
        std::erase_if(entries, [&](const ShelfEntry& entry) {
            return !(entry.name + ' ' + entry.about).contains(word, Qt::CaseInsensitive);
        });

    // The same rows keep their place, their selection and, until new ones come, their thumbnails.
    const bool isSame = std::ranges::equal(entries, m_rows, [](const ShelfEntry& entry, const Row& row) {
        return entry.appearance.node() == row.entry.appearance.node();
    });
    if (!isSame) {
        beginResetModel();
        m_rows.assign(entries.size(), {});
    }
    for (std::size_t i = 0; i < entries.size(); ++i)
        m_rows[i] = {std::move(entries[i]), std::nullopt, m_rows[i].picture};
    if (!isSame)
        endResetModel();
    else if (!m_rows.empty())
        emit dataChanged(index(0), index(rowCount() - 1));
}

QPixmap ShelfModel::thumbnail(const Row& row) const
{
    const Document& owner = row.entry.library ? *row.entry.library : m_workspace.document();
    const int side = qRound(thumbnailSide * qApp->devicePixelRatio());
    if (!row.key) {
        const QByteArray file = copyAsText(owner, {row.entry.appearance});
        row.key = qHash(file);
        if (m_thumbnails.try_emplace(*row.key).second)
            m_workspace.thumbnailer().request({*row.key, file, owner.path(), {side, side}});
    }
    if (const QPixmap& latest = m_thumbnails[*row.key]; !latest.isNull())
        row.picture = latest;
    QPixmap blank(side, side);
    blank.fill(Qt::transparent);
    blank.setDevicePixelRatio(qApp->devicePixelRatio());
    return row.picture.isNull() ? blank : row.picture;
}

void ShelfModel::takeThumbnail(std::size_t key, const QImage& picture)
{
    const auto wanted = m_thumbnails.find(key);
    if (wanted == m_thumbnails.end())
        return;
    wanted->second = QPixmap::fromImage(picture);
    wanted->second.setDevicePixelRatio(qApp->devicePixelRatio());
    for (int i = 0; i < rowCount(); ++i) {
        if (m_rows[i].key == key)
            emit dataChanged(index(i), index(i), {Qt::DecorationRole});
    }
}

int ShelfModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
}

QVariant ShelfModel::data(const QModelIndex& index, int role) const
{
    const Row& row = m_rows.at(index.row());
    switch (role) {
    case Qt::DisplayRole: return row.entry.name;
    case Qt::ToolTipRole:
        return asToolTip(row.entry.name + '\n' + row.entry.about +
                         "\nDrag it onto an object, or double-click to give it to the selection.");
    case Qt::DecorationRole: return thumbnail(row);
    default: return {};
    }
}

Qt::ItemFlags ShelfModel::flags(const QModelIndex& index) const
{
    return index.isValid() ? QAbstractListModel::flags(index) | Qt::ItemIsDragEnabled : Qt::NoItemFlags;
}

QMimeData* ShelfModel::mimeData(const QModelIndexList& indexes) const
{
    return new DraggedMaterial(entryAt(indexes.front()));
}

} // namespace patina
