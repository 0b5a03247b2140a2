#include "ui/panels/library/shelf.h"

#include "core/base/files.h"
#include "core/edit/material/material_files.h"
#include "core/edit/material/material_sharing.h"
#include "core/edit/material/variants.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/overrides/hover_preview.h"
#include "render/batching/draw_list.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/typing.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/personal_files.h"
#include "ui/workspace/scene_lighting.h"

#include <QApplication>
#include <QClipboard>
#include <QDir>
#include <QInputDialog>
#include <QListView>
#include <QMenu>
#include <QPainter>
#include <QPainterPath>
#include <QRegularExpression>
#include <QStyledItemDelegate>

namespace patina {
namespace {

/// Paints a thumbnail over a name of up to two lines.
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
        // The thumbnail of a glass has a square chequerboard, whose corners are rounded off here.
        QPainterPath outline;
        outline.addRoundedRect(picture, 8, 8);
        painter->setClipPath(outline);
        painter->drawPixmap(picture, index.data(Qt::DecorationRole).value<QPixmap>());
        painter->setClipping(false);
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

void applyToSelection(Workspace& workspace, const ShelfEntry& entry)
{
    withShapesOf(workspace, workspace.selection(), [&workspace, entry](const std::vector<Path>& shapes) {
        entry.applyTo(workspace, shapes, partToPaint(workspace, shapes));
    });
}

} // namespace

Shelf::Shelf(CurrentWorkspace& workspace, ActionRegistry& actions)
    : m_workspace(workspace), m_model(new ShelfModel(workspace, this)),
      m_sources(new Segments({tr("Library"), tr("Mine"), tr("In the scene")})),
      m_categories(new ChoiceBox(QStringList(tr("All")) + m_model->categories())),
      m_search(searchBox(tr("Find a material"))), m_list(new QListView)
{
    m_list->setAccessibleName(tr("Materials"));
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
    describe(*m_categories, tr("Category"));
    m_categories->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    m_categories->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_categories->setMaxVisibleItems(m_categories->count());
    addCommands(actions);

    QHBoxLayout* bar = row({m_sources, m_categories, m_search}, nullptr, 6);
    bar->setContentsMargins(6, 0, 4, 0);
    bar->setStretch(2, 1);
    for (const char* name : {"saveMaterial", "mergeMaterials"}) {
        auto* button = new QToolButton;
        button->setDefaultAction(&actions[name]);
        bar->addWidget(button);
    }
    QVBoxLayout* layout = column(this, 4);
    layout->addLayout(bar);
    layout->addWidget(m_list);

    connect(m_sources, &Segments::chosen, this, &Shelf::showSource);
    connect(m_categories, &QComboBox::activated, this, [this] {
        m_search->clear();
        showSource();
    });
    connect(m_search, &QLineEdit::textChanged, this, &Shelf::showSource);
    connect(m_search, &QLineEdit::returnPressed, this, [this] { apply(m_model->index(0)); });
    connect(m_list, &QListView::activated, this, &Shelf::apply);
    connect(m_list, &QListView::entered, this, &Shelf::previewEntry);
    connect(m_list, &QListView::viewportEntered, this, [this] { previewEntry({}); });
    connect(m_list, &QListView::customContextMenuRequested, this, &Shelf::showContextMenu);
    workspace.connectTo(&Document::settled, this, [this] { previewEntry({}); });
}

void Shelf::addCommands(ActionRegistry& actions)
{
    const auto copy = [this] {
        QApplication::clipboard()->setText(
            QString::fromUtf8(copyAsText(m_workspace->document(), {selectedAppearance()})));
    };
    const auto paste = [this] {
        withShapesOf(*m_workspace, m_workspace->selection(),
                     [&workspace = *m_workspace](const std::vector<Path>& shapes) {
                         Document& document = workspace.document();
                         const NodePtr pasted =
                             appearanceFrom(document, parsePasted(QApplication::clipboard()->text().toUtf8()));
                         paintAndFitMeshes(
                             workspace, tr("Paste an appearance"), shapes, partToPaint(workspace, shapes),
                             [&](const std::vector<Path>& painted) { replaceAppearance(document, painted, pasted); });
                     });
    };
    const auto merge = [this] {
        const int gone = mergeIdenticalMaterials(m_workspace->document());
        m_workspace->notices().post({"merge", gone == 0   ? tr("No two materials are identical.")
                                              : gone == 1 ? tr("One repeated material was merged.")
                                                          : tr("%L1 repeated materials were merged.").arg(gone)});
    };
    actions.add("copyAppearance", tr("&Copy the Appearance"), Qt::CTRL | Qt::ALT | Qt::Key_C, copy, "duplicate");
    actions.add("pasteAppearance", tr("&Paste the Appearance"), Qt::CTRL | Qt::ALT | Qt::Key_V, paste, "paste");
    actions.add(
        "selectUsers", tr("Select All with This &Material"), {},
        [this] { selectUsersOf(*selectedAppearance().node()); }, "material");
    actions.add("saveMaterial", tr("&Save to My Materials…"), {}, [this] { saveToPersonal(); }, "star");
    actions.add("mergeMaterials", tr("Merge &Identical Materials"), {}, merge, "merge");
    actions.addToPalette([this](Chooser& palette) {
        for (const ShelfModel::Source source : {ShelfModel::Source::Personal, ShelfModel::Source::Library}) {
            for (const ShelfEntry& entry : m_model->entriesOf(source))
                palette.addChoice(icon("material"), tr("%1  (material)").arg(entry.name),
                                  tr("Applies this material to the selection. %1").arg(entry.about),
                                  [this, entry] { applyToSelection(*m_workspace, entry); });
        }
    });
}

bool Shelf::eventFilter(QObject* watched, QEvent* event)
{
    if (event->type() == QEvent::Leave || event->type() == QEvent::MouseButtonPress || event->type() == QEvent::Hide)
        previewEntry({});
    return QWidget::eventFilter(watched, event);
}

void Shelf::showSource()
{
    const auto source = static_cast<ShelfModel::Source>(m_sources->current());
    const bool isLibrary = source == ShelfModel::Source::Library;
    m_categories->setVisible(isLibrary);
    m_model->show(source, isLibrary && m_categories->currentIndex() > 0 ? m_categories->currentText() : QString(),
                  m_search->text());
}

void Shelf::showContextMenu(QPoint position)
{
    const QModelIndex index = m_list->indexAt(position);
    if (!index.isValid())
        return;
    const ShelfEntry entry = m_model->entryAt(index);
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Apply to the Selection"), this, [this, row = QPersistentModelIndex(index)] { apply(row); });
    if (!entry.library) {
        menu->addAction(tr("Select All with This Material"), this,
                        [this, entry] { m_workspace->attempt([&] { selectUsersOf(*entry.appearance.node()); }); });
    } else if (!entry.library->path().isEmpty()) {
        menu->addAction(
            makeTrashAction(*m_workspace, entry.library->path(), menu, [this] { m_model->reloadPersonal(); }));
    }
    menu->popup(m_list->viewport()->mapToGlobal(position));
}

void Shelf::apply(const QModelIndex& index)
{
    if (index.isValid())
        applyToSelection(*m_workspace, m_model->entryAt(index));
}

void Shelf::previewEntry(const QModelIndex& index)
{
    const std::vector<Path> shapes =
        index.isValid() ? shownShapesIn(m_workspace->selection()).shapes : std::vector<Path>();
    if (!shapes.empty())
        applyHoverPreview(*m_workspace, shapes, m_model->entryAt(index).previewFor(*m_workspace, shapes));
    else
        m_workspace->hoverPreview().end();
}

Path Shelf::selectedAppearance() const
{
    const std::vector<Path> shapes = shownShapesIn(m_workspace->selection()).shapes;
    if (shapes.empty() || !appearanceOf(shapes.front()).exists())
        throw EditError(tr("select an object that has an appearance first"));
    return appearanceOf(shapes.front()).path();
}

void Shelf::selectUsersOf(const Node& appearance)
{
    m_workspace->select(shapesUsing(m_workspace->document().content(),
                                    appearance.child("material") ? *appearance.child("material") : appearance));
}

void Shelf::saveToPersonal()
{
    enterTypedText();
    const Path appearance = selectedAppearance();
    const Node* material = appearance.node()->child("material");
    const QString name = QInputDialog::getText(this, tr("Save to my materials"), tr("Name:"), QLineEdit::Normal,
                                               material ? toQt(material->name()).replace('_', ' ') : "")
                             .trimmed();
    if (name.isEmpty())
        return;
    writeBytes(freePath(ShelfModel::personalFolder(), name, "x3d"),
               materialFileOf(m_workspace->document(), appearance, name));
    m_sources->setCurrent(static_cast<int>(ShelfModel::Source::Personal));
    m_search->clear();
    m_model->reloadPersonal();
    showSource();
}

} // namespace patina
