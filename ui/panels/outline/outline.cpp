#include "ui/panels/outline/outline.h"

#include "ui/widgets/icons.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/shelf_entry.h"

#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>
#include <QTreeView>

#include <algorithm>
#include <deque>
#include <utility>

namespace patina {
namespace {

/// Adds the dim detail after a row's name, and its marks at the right.
class RowDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& given, const QModelIndex& index) const override
    {
        QStyleOptionViewItem option = given;
        initStyleOption(&option, index);
        const QStyle& style = *option.widget->style();
        QRect room = style.subElementRect(QStyle::SE_ItemViewItemText, &option, option.widget).adjusted(3, 0, -4, 0);
        const QString title = std::exchange(option.text, {});
        option.state &= ~QStyle::State_HasFocus;
        style.drawControl(QStyle::CE_ItemViewItem, &option, painter, option.widget);

        const ThemeColors theme = ThemeColors::current();
        const QFontMetrics& metrics = option.fontMetrics;
        painter->save();
        if (index.data(OutlineModel::UndrawnRole).toBool()) {
            icon("hidden").paint(painter, QRect(room.right() - 14, room.center().y() - 6, 14, 14));
            room.setRight(room.right() - 18);
        }
        if (const int uses = index.data(OutlineModel::UseCountRole).toInt(); uses > 1) {
            const QString count = QString("×%1").arg(uses);
            painter->setPen(theme.accent);
            painter->drawText(room, Qt::AlignRight | Qt::AlignVCenter, count);
            room.setRight(room.right() - metrics.horizontalAdvance(count) - 4);
        }
        for (const auto& [text, color] :
             {std::pair(title, index.data(OutlineModel::IncludedRole).toBool() ? theme.dim : theme.text),
              std::pair(index.data(OutlineModel::DetailRole).toString(), theme.dim)}) {
            painter->setPen(color);
            if (room.width() > 24)
                painter->drawText(room, Qt::AlignVCenter | Qt::TextSingleLine,
                                  metrics.elidedText(text, Qt::ElideRight, room.width()));
            room.setLeft(room.left() + metrics.horizontalAdvance(text) + 7);
        }
        painter->restore();
    }
};

} // namespace

Outline::Outline(CurrentWorkspace& workspace)
    : m_workspace(workspace), m_model(new OutlineModel(workspace, this)), m_filter(searchBox(tr("Filter"))),
      m_tree(new QTreeView)
{
    m_tree->setModel(m_model);
    m_tree->setItemDelegate(new RowDelegate(m_tree));
    m_tree->setAccessibleName(tr("Outline"));
    m_tree->setHeaderHidden(true);
    m_tree->setUniformRowHeights(true);
    m_tree->setIndentation(14);
    m_tree->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_tree->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_tree->setDragDropMode(QAbstractItemView::InternalMove);
    m_tree->setAutoExpandDelay(700);
    m_tree->setContextMenuPolicy(Qt::ActionsContextMenu);

    QHBoxLayout* tools = row({m_filter});
    tools->setContentsMargins(6, 2, 4, 0);
    m_tools = tools;
    QVBoxLayout* layout = column(this, 5);
    layout->addLayout(tools);
    layout->addWidget(m_tree);

    m_filter->installEventFilter(this);
    m_tree->viewport()->installEventFilter(this);
    connect(m_filter, &QLineEdit::textChanged, this, &Outline::applyFilter);
    connect(m_tree->selectionModel(), &QItemSelectionModel::selectionChanged, this, &Outline::takeSelection);
    workspace.connectTo(&Workspace::selectionChanged, this, [this] {
        if (!m_syncing)
            showSelection();
    });
    connect(&workspace, &CurrentWorkspace::aboutToSwitch, m_filter, &QLineEdit::clear);
    workspace.connectTo(&Document::settled, this, [this](bool structureChanged) {
        if (!structureChanged)
            return;
        showSelection();
        m_tree->viewport()->update(); // Use counts may have changed anywhere.
    });
}

QSize Outline::sizeHint() const
{
    return {fontMetrics().horizontalAdvance('x') * 34, 500};
}

void Outline::addTool(QAction* action)
{
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    m_tools->addWidget(button);
}

void Outline::setMenuActions(const QList<QAction*>& actions)
{
    m_tree->addActions(actions);
}

void Outline::renameCurrent()
{
    const QModelIndex index = m_model->indexOf(m_workspace->focus());
    if (index.flags().testFlag(Qt::ItemIsEditable))
        m_tree->edit(index);
}

void Outline::focusFilter()
{
    m_filter->setFocus();
    m_filter->selectAll();
}

bool Outline::eventFilter(QObject* watched, QEvent* event)
{
    if (watched != m_filter) {
        auto* drop = dynamic_cast<QDropEvent*>(event);
        return drop && takeMaterial(*drop);
    }
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key != Qt::Key_Down && key != Qt::Key_Return && key != Qt::Key_Enter)
        return QWidget::eventFilter(watched, event);
    selectFirstMatch();
    return true;
}

/// Paints all the shapes of the row that a material is dropped on. Returns false for any other drag.
bool Outline::takeMaterial(QDropEvent& drop)
{
    const auto* material = qobject_cast<const DraggedMaterial*>(drop.mimeData());
    if (!material)
        return false;
    const QModelIndex index = m_tree->indexAt(drop.position().toPoint());
    const bool isOnRow = index.isValid() && !index.data(OutlineModel::IncludedRole).toBool();
    // A drag that is refused as it enters gets no more events.
    drop.setAccepted(isOnRow || drop.type() == QEvent::DragEnter);
    if (isOnRow && drop.type() == QEvent::Drop) {
        Workspace& workspace = *m_workspace;
        const std::vector<Path> row{m_model->pathAt(index)};
        workspace.select(row);
        withShapesOf(workspace, row, [&workspace, entry = material->entry](const std::vector<Path>& shapes) {
            entry.applyTo(workspace, shapes);
        });
    }
    return true;
}

void Outline::selectFirstMatch()
{
    QModelIndex index = m_model->index(0, 0);
    while (index.isValid() && m_model->leadsToMatch(index))
        index = m_model->index(0, 0, index);
    if (!index.isValid())
        return;
    // The view's own way would go by the modifier keys that Qt last saw.
    m_tree->selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect);
    m_tree->setFocus();
}

void Outline::showSelection()
{
    const QScopedValueRollback syncing(m_syncing, true);
    QItemSelection selection;
    for (const Path& path : m_workspace->selection()) {
        if (const QModelIndex index = m_model->indexOf(path); index.isValid())
            selection.append(QItemSelectionRange(index));
    }
    m_tree->selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
    if (!selection.isEmpty()) {
        m_tree->selectionModel()->setCurrentIndex(selection.back().topLeft(), QItemSelectionModel::NoUpdate);
        m_tree->scrollTo(selection.back().topLeft());
    }
}

void Outline::takeSelection()
{
    if (m_syncing || m_model->isUpdating())
        return;
    const QScopedValueRollback syncing(m_syncing, true);
    std::vector<Path> paths;
    for (const QModelIndex& index : m_tree->selectionModel()->selectedIndexes())
        paths.push_back(m_model->pathAt(index));
    // Several rows inside one Inline all select the Inline.
    paths.erase(std::ranges::unique(paths).begin(), paths.end());
    m_workspace->select(std::move(paths));
}

void Outline::applyFilter()
{
    m_model->setFilter(m_filter->text());
    // Opens the way down to the first matches; opening all of a huge scene would stall typing.
    constexpr int maxOpened = 200;
    std::deque<QModelIndex> waiting{QModelIndex()};
    for (int opened = 0; !waiting.empty() && opened < maxOpened; waiting.pop_front(), ++opened) {
        m_tree->expand(waiting.front());
        for (int row = std::min(m_model->rowCount(waiting.front()), maxOpened) - 1; row >= 0; --row) {
            if (const QModelIndex child = m_model->index(row, 0, waiting.front()); m_model->leadsToMatch(child))
                waiting.insert(waiting.begin() + 1, child);
        }
    }
    showSelection();
}

} // namespace patina
