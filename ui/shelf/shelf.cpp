#include "shelf/shelf.h"

#include "common/controls.h"
#include "common/icons.h"
#include "common/theme.h"
#include "common/widgets.h"
#include "edit/clipboard_text.h"
#include "edit/look/look_files.h"
#include "edit/look/material_sharing.h"
#include "io/storage.h"

#include <QApplication>
#include <QClipboard>
#include <QDir>
#include <QInputDialog>
#include <QListView>
#include <QMenu>
#include <QPainter>
#include <QRegularExpression>
#include <QStyledItemDelegate>

namespace patina {
namespace {

/// A thumbnail over a name of up to two lines.
class TileDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override
    {
        return {ShelfModel::thumbnailSide + 26,
                ShelfModel::thumbnailSide + 5 + 2 * QFontMetrics(smaller(option.font)).lineSpacing()};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const ThemeColors theme = ThemeColors::current();
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(Qt::NoPen);
        painter->setBrush(option.state.testFlag(QStyle::State_Selected)    ? theme.selection
                          : option.state.testFlag(QStyle::State_MouseOver) ? theme.raised
                                                                           : Qt::transparent);
        painter->drawRoundedRect(option.rect.adjusted(1, 1, -1, 0), 5, 5);
        const QRect picture(option.rect.left() + 13, option.rect.top() + 3, ShelfModel::thumbnailSide,
                            ShelfModel::thumbnailSide);
        painter->drawPixmap(picture, index.data(Qt::DecorationRole).value<QPixmap>());
        painter->setPen(theme.text);
        painter->setFont(smaller(option.font));
        painter->drawText(option.rect.adjusted(2, picture.height() + 3, -2, 0), Qt::AlignHCenter | Qt::TextWordWrap,
                          index.data().toString().replace('_', ' '));
        painter->restore();
    }

private:
    static QFont smaller(QFont font)
    {
        font.setPointSizeF(font.pointSizeF() * 0.86);
        return font;
    }
};

} // namespace

Shelf::Shelf(Workspace& workspace)
    : m_workspace(workspace), m_model(new ShelfModel(workspace, this)),
      m_sources(new Segments({"Library", "Mine", "In the scene"})), m_search(searchBox("Find a material")),
      m_list(new QListView)
{
    m_list->setAccessibleName("Materials");
    m_list->setModel(m_model);
    m_list->setItemDelegate(new TileDelegate(m_list));
    m_list->setFlow(QListView::LeftToRight);
    m_list->setWrapping(true);
    m_list->setResizeMode(QListView::Adjust);
    m_list->setUniformItemSizes(true);
    m_list->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    m_list->setDragDropMode(QAbstractItemView::DragOnly);
    m_list->setMouseTracking(true);
    m_list->setContextMenuPolicy(Qt::CustomContextMenu);
    m_list->viewport()->installEventFilter(this);
    m_sources->setCurrent(0);
    makeActions();

    QHBoxLayout* bar = row({m_sources, m_search}, nullptr, 6);
    bar->setContentsMargins(6, 0, 4, 0);
    bar->setStretch(1, 1);
    for (const char* name : {"saveMaterial", "mergeMaterials"}) {
        auto* button = new QToolButton;
        button->setDefaultAction(findChild<QAction*>(name));
        bar->addWidget(button);
    }
    QVBoxLayout* layout = column(this, 4);
    layout->addLayout(bar);
    layout->addWidget(m_list);

    connect(m_sources, &Segments::chosen, this, &Shelf::showSource);
    connect(m_search, &QLineEdit::textChanged, this, &Shelf::showSource);
    connect(m_search, &QLineEdit::returnPressed, this, [this] { apply(m_model->index(0)); });
    connect(m_list, &QListView::activated, this, &Shelf::apply);
    connect(m_list, &QListView::entered, this, &Shelf::tryOn);
    connect(m_list, &QListView::viewportEntered, this, [this] { tryOn({}); });
    connect(m_list, &QListView::customContextMenuRequested, this, &Shelf::showContextMenu);
    connect(&workspace.document(), &Document::settled, this, [this] { tryOn({}); });
}

QAction* Shelf::makeAction(const char* name, const QString& text, const char* iconName,
                           const std::function<void()>& act)
{
    auto* action = new QAction(icon(iconName), text, this);
    action->setObjectName(name);
    connect(action, &QAction::triggered, this, [this, act] { m_workspace.attempt(act); });
    m_menuActions << action;
    return action;
}

void Shelf::makeActions()
{
    Document& document = m_workspace.document();
    makeAction("copyAppearance", "&Copy the Appearance", "duplicate", [this, &document] {
        QApplication::clipboard()->setText(QString::fromUtf8(copyAsText(document, {selectedAppearance()})));
    })->setShortcut(Qt::CTRL | Qt::ALT | Qt::Key_C);
    makeAction("pasteAppearance", "&Paste the Appearance", "paste", [this, &document] {
        replaceAppearance(document, shapesIn(m_workspace.selection()),
                          appearanceFrom(document, parsePasted(QApplication::clipboard()->text().toUtf8())));
    })->setShortcut(Qt::CTRL | Qt::ALT | Qt::Key_V);
    makeAction("selectUsers", "Select All with This &Material", "material",
               [this] { selectUsersOf(*selectedAppearance().node()); });
    makeAction("saveMaterial", "&Save to My Materials…", "star", [this] { saveToPersonal(); });
    makeAction("mergeMaterials", "Merge &Identical Materials", "merge", [this, &document] {
        const int gone = mergeIdenticalMaterials(document);
        emit m_workspace.noticePosted({"merge", gone == 0 ? "No two materials are identical."
                                                : gone == 1
                                                    ? "One repeated material was merged."
                                                    : QString("%L1 repeated materials were merged.").arg(gone)});
    });
}

bool Shelf::eventFilter(QObject* watched, QEvent* event)
{
    if (event->type() == QEvent::Leave || event->type() == QEvent::MouseButtonPress || event->type() == QEvent::Hide)
        tryOn({});
    return QWidget::eventFilter(watched, event);
}

void Shelf::showSource()
{
    m_model->show(static_cast<ShelfModel::Source>(m_sources->current()), m_search->text());
}

void Shelf::showContextMenu(QPoint position)
{
    const QModelIndex index = m_list->indexAt(position);
    if (!index.isValid())
        return;
    const ShelfEntry entry = m_model->entryAt(index);
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction("Apply to the Selection", this, [this, row = QPersistentModelIndex(index)] { apply(row); });
    if (!entry.library) {
        menu->addAction("Select All with This Material", this,
                        [this, entry] { m_workspace.attempt([&] { selectUsersOf(*entry.appearance.node()); }); });
    } else if (!entry.library->path().isEmpty()) {
        menu->addAction("Move to the Trash", this, [this, file = entry.library->path()] {
            m_workspace.attempt([&] { moveToTrash(file); });
            m_model->reloadPersonal();
        });
    }
    menu->popup(m_list->viewport()->mapToGlobal(position));
}

void Shelf::apply(const QModelIndex& index)
{
    if (index.isValid())
        m_workspace.attempt(
            [&] { m_model->entryAt(index).applyTo(m_workspace.document(), shapesIn(m_workspace.selection())); });
}

void Shelf::tryOn(const QModelIndex& index)
{
    if (index.isValid() && !m_workspace.selection().empty())
        m_workspace.drawList().tryOn(shapesIn(m_workspace.selection()), m_model->entryAt(index).appearance.node());
    else
        m_workspace.drawList().tryOn({}, nullptr);
}

Path Shelf::selectedAppearance() const
{
    const std::vector<Path> shapes = shapesIn(m_workspace.selection());
    if (shapes.empty() || !appearanceOf(shapes.front()).exists())
        throw EditError("select an object that has an appearance first");
    return appearanceOf(shapes.front()).path();
}

void Shelf::selectUsersOf(const Node& appearance)
{
    m_workspace.select(shapesUsing(m_workspace.document().content(),
                                   appearance.child("material") ? *appearance.child("material") : appearance));
}

void Shelf::saveToPersonal()
{
    const Path appearance = selectedAppearance();
    const Node* material = appearance.node()->child("material");
    const QString name = QInputDialog::getText(this, "Save to my materials", "Name:", QLineEdit::Normal,
                                               material ? toQt(material->name()).replace('_', ' ') : "")
                             .trimmed();
    if (name.isEmpty())
        return;
    writeBytes(freePath(ShelfModel::personalFolder(), name, "x3d"),
               lookFileOf(m_workspace.document(), appearance, name));
    m_sources->setCurrent(static_cast<int>(ShelfModel::Source::Personal));
    m_search->clear();
    m_model->reloadPersonal();
    showSource();
}

} // namespace patina
