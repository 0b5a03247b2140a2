#include "ui/panels/library/shelf_model.h"

#include "core/edit/material/material_sharing.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/x3d/scene_file.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/personal_files.h"
#include "ui/workspace/thumbnailer.h"

#include <QApplication>
#include <QDir>

#include <algorithm>

namespace patina {
namespace {

/// Moves the materials that most products are made of to the front, where they show without scrolling.
void putStaplesFirst(std::vector<ShelfEntry>& entries)
{
    static const QStringList staples{"Polished gold", "Black plastic", "Brushed steel", "White plastic",
                                     "Chrome",        "Clear glass",   "Rubber",        "Oak"};
    std::ranges::stable_sort(entries, {}, [](const ShelfEntry& entry) {
        return staples.contains(entry.name) ? staples.indexOf(entry.name) : staples.size();
    });
}

/// Lists each X3D file in the folder as a material, using its first shape with an Appearance.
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
            for (const EditTarget& appearance : appearancesOf(shapesIn({Path(library->content())}))) {
                if (appearance.exists() && appearance.node().is(NodeRole::Appearance)) {
                    entries.push_back(
                        {name, kindLabelOf(appearance.node().child("material")), library, appearance.path()});
                    break;
                }
            }
        });
    }
    return entries;
}

} // namespace

ShelfModel::ShelfModel(CurrentWorkspace& workspace, QObject* parent)
    : QAbstractListModel(parent), m_workspace(workspace)
{
    m_soon.setSingleShot(true);
    m_soon.setInterval(std::chrono::milliseconds(250));
    m_soon.callOnTimeout(this, &ShelfModel::reload);
    workspace.connectTo(&Document::settled, this, [this] {
        if (m_source == Source::Scene)
            m_soon.start();
    });
    connect(&workspace, &CurrentWorkspace::switched, this, &ShelfModel::reload);
    connect(&workspace->thumbnailer(), &Thumbnailer::ready, this, &ShelfModel::takeThumbnail);
    reload();
}

QString ShelfModel::personalFolder()
{
    return patina::personalFolder("materials");
}

QStringList ShelfModel::categories()
{
    QStringList names;
    for (const ShelfEntry& entry : entriesOf(Source::Library))
        names << entry.category;
    names.removeDuplicates();
    return names;
}

void ShelfModel::show(Source source, const QString& category, const QString& search)
{
    m_category = category;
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
        return m_personal ? *m_personal : m_personal.emplace(personalEntries(*m_workspace));
    std::vector<ShelfEntry> entries;
    for (const auto& [material, appearance, count] : materialsInScene(m_workspace->document().content())) {
        const Node& namesake =
            material->name().empty() && !appearance.node()->name().empty() ? *appearance.node() : *material;
        entries.push_back(
            {toQt(namesake.title()),
             kindLabelOf(material.get()) + " · " + (count == 1 ? tr("1 shape") : tr("%L1 shapes").arg(count)), nullptr,
             appearance});
    }
    return entries;
}

void ShelfModel::reload()
{
    std::vector<ShelfEntry> entries = entriesOf(m_source);
    if (m_source == Source::Library && m_category.isEmpty())
        putStaplesFirst(entries);
    // A search covers every category, and puts first the materials that have the words in their names.
    std::erase_if(entries, [&](const ShelfEntry& entry) {
        return m_search.trimmed().isEmpty() ? !m_category.isEmpty() && entry.category != m_category
                                            : !hasWords(entry.name + ' ' + entry.about, m_search);
    });
    std::ranges::stable_partition(entries, [this](const ShelfEntry& entry) { return hasWords(entry.name, m_search); });

    // Unchanged rows keep their position, their selection and, until new thumbnails arrive, their old ones.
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
    Document& owner = row.entry.library ? *row.entry.library : m_workspace->document();
    const int side = qRound(thumbnailSide * qApp->devicePixelRatio());
    if (!row.key) {
        const QByteArray file = copyAsText(owner, {row.entry.appearance});
        row.key = qHash(file);
        if (m_thumbnails.try_emplace(*row.key).second)
            m_workspace->thumbnailer().request(
                {*row.key, file, owner.path(), {side, side}, true, !row.entry.category.isEmpty()});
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
        return asToolTip(row.entry.name + '\n' + row.entry.about + '\n' +
                         tr("Drag it onto an object, or double-click to apply it to the selection."));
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
