#include "ui/panels/outline/outline_model.h"
#include "core/scene/bake_switch.h"

#include "core/base/assign.h"
#include "core/edit/name_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/flatten.h"
#include "ui/fields/node_icons.h"
#include "ui/panels/outline/row_text.h"
#include "ui/widgets/widgets.h"

#include <QMimeData>
#include <QScopedValueRollback>

#include <algorithm>
#include <utility>

namespace patina {
namespace {

constexpr auto draggedRowsType = "application/x-patina-rows";

class DraggedRows final : public QMimeData {
public:
    DraggedRows(const OutlineModel* from, std::vector<Path> dragged) : model(from), paths(std::move(dragged))
    {
        setData(draggedRowsType, {});
    }

    const OutlineModel* model;
    std::vector<Path> paths;
};

/// Declarations come first and routes last, as in a file.
int rowGroup(const Path::Step& step)
{
    return !step.field->is("statements") ? 1 : step.node->field("name") ? 0 : 2;
}

} // namespace

struct OutlineModel::Item {
    Item(const OutlineModel& owner, Item* above, Path::Step place) : model(owner), parent(above), step(std::move(place))
    {
        model.m_itemsByNode[step.node.get()].insert(this);
        isInMatch = parent && (parent->isInMatch || matchesFilter(*step.node, model.m_filter));
        isIncluded = parent && (parent->isIncluded || (parent->step.node->is(NodeRole::Inline) &&
                                                       step.field != parent->step.node->field(step.field->id)));
        hadChildren = step.node->is(NodeRole::Inline) && !model.rowsOf(*this).empty();
        step.node->forEachChild(
            [&](const Field& field, const NodePtr&) { hadChildren = hadChildren || !field.is("IS"); });
    }
    Item(const Item&) = delete;
    Item& operator=(const Item&) = delete;
    ~Item()
    {
        const auto items = model.m_itemsByNode.find(step.node.get());
        items->second.erase(this);
        if (items->second.empty())
            model.m_itemsByNode.erase(items);
    }

    const OutlineModel& model;
    Item* parent;
    Path::Step step;
    int row = 0;
    bool isPopulated = false;
    bool hadChildren = false; ///< What the view has been told, until the item is populated.
    bool isInMatch = false;
    bool isIncluded = false;
    std::vector<std::unique_ptr<Item>> children;
};

OutlineModel::OutlineModel(CurrentWorkspace& workspace, QObject* parent)
    : QAbstractItemModel(parent), m_workspace(workspace)
{
    workspace.connectTo(&Document::changed, this, &OutlineModel::onChange);
    connect(&workspace, &CurrentWorkspace::switched, this, &OutlineModel::restart);
    restart();
}

OutlineModel::~OutlineModel() = default;

void OutlineModel::restart()
{
    const QScopedValueRollback updating(m_updating, true);
    beginResetModel();
    m_leadsToMatch.clear();
    if (!m_filter.isEmpty())
        markMatches(*m_workspace->document().content());
    m_root = std::make_unique<Item>(*this, nullptr, Path::Step{nullptr, 0, m_workspace->document().content()});
    populate(*m_root);
    endResetModel();
}

void OutlineModel::setFilter(const QString& text)
{
    m_filter = text.trimmed();
    restart();
}

bool OutlineModel::markMatches(const Node& node)
{
    // Only a named node can be visited twice, and only the children of a node that leads to a match can have rows.
    if (const auto known = node.name().empty() ? m_leadsToMatch.end() : m_leadsToMatch.find(&node);
        known != m_leadsToMatch.end())
        return known->second;
    bool leads = matchesFilter(node, m_filter);
    bool hasChildren = false;
    node.forEachChild([&](const Field& field, const NodePtr& child) {
        hasChildren = true;
        leads = (!field.is("IS") && markMatches(*child)) || leads;
    });
    if (leads || node.kind() == Id("Scene"))
        node.forEachChild([&](const Field&, const NodePtr& child) { m_leadsToMatch.try_emplace(child.get(), false); });
    if (leads || (hasChildren && !node.name().empty()))
        m_leadsToMatch[&node] = leads;
    return leads;
}

bool OutlineModel::leadsToMatch(const QModelIndex& index) const
{
    return !m_filter.isEmpty() && !itemAt(index).isInMatch;
}

std::vector<Path::Step> OutlineModel::rowsOf(const Item& item) const
{
    std::vector<Path::Step> rows;
    for (const Field* field : item.step.node->fields()) {
        const Value::Nodes& nodes = item.step.node->stored(*field).nodes();
        for (std::size_t i = 0; i < nodes.size() && !field->is("IS"); ++i) {
            // The copy that a bake has made is not the user's to edit.
            if (isBakesOwnChild(*item.step.node, i))
                continue;
            const auto leads = m_leadsToMatch.find(nodes[i].get());
            if (item.isInMatch || leads == m_leadsToMatch.end() || leads->second)
                rows.push_back({field, i, nodes[i]});
        }
    }
    std::ranges::stable_sort(rows, {}, rowGroup);
    const Node& node = *item.step.node;
    if (const auto scene = node.is(NodeRole::Inline) && !node.isReference()
                               ? m_workspace->document().expansion().inlined(node).content
                               : nullptr) {
        for (std::size_t i = 0; const NodePtr& child : scene->content().children("children"))
            rows.push_back({scene->content().field("children"), i++, child});
    }
    return rows;
}

void OutlineModel::populate(Item& item) const
{
    if (!setIfChanged(item.isPopulated, true) || !item.hadChildren)
        return;
    for (Path::Step& step : rowsOf(item)) {
        item.children.push_back(std::make_unique<Item>(*this, &item, std::move(step)));
        item.children.back()->row = static_cast<int>(item.children.size() - 1);
    }
}

void OutlineModel::synchronise(Item& item)
{
    const std::vector<Path::Step> rows = rowsOf(item);
    if (!item.isPopulated && item.hadChildren) {
        item.hadChildren = !rows.empty();
        emit dataChanged(indexOf(item), indexOf(item));
        return;
    }
    item.isPopulated = true;
    auto& children = item.children;
    const auto renumber = [&] {
        for (std::size_t i = 0; i < children.size(); ++i)
            children[i]->row = static_cast<int>(i);
    };

    // The unchanged rows at either end are kept, with their state in the view.
    const auto isSame = [](const std::unique_ptr<Item>& child, const Path::Step& step) {
        return child->step.node == step.node && child->step.field == step.field;
    };
    const auto front = std::ranges::mismatch(children, rows, isSame).in1 - children.begin();
    const auto back =
        std::mismatch(children.rbegin(), children.rend() - front, rows.rbegin(), rows.rend() - front, isSame).first -
        children.rbegin();
    if (const auto end = std::ssize(children) - back; end > front) {
        beginRemoveRows(indexOf(item), static_cast<int>(front), static_cast<int>(end - 1));
        children.erase(children.begin() + front, children.begin() + end);
        renumber();
        endRemoveRows();
    }
    if (const auto end = std::ssize(rows) - back; end > front) {
        beginInsertRows(indexOf(item), static_cast<int>(front), static_cast<int>(end - 1));
        std::vector<std::unique_ptr<Item>> added;
        for (auto i = front; i < end; ++i)
            added.push_back(std::make_unique<Item>(*this, &item, rows[i]));
        children.insert(children.begin() + front, std::make_move_iterator(added.begin()),
                        std::make_move_iterator(added.end()));
        renumber();
        endInsertRows();
    }
    for (std::size_t i = 0; i < rows.size(); ++i)
        children[i]->step.index = rows[i].index;
}

void OutlineModel::synchroniseInlines()
{
    // This goes from the top down, because each item may remove the rows below it.
    for (std::vector<Item*> open{m_root.get()}; !open.empty();) {
        Item& item = *open.back();
        open.pop_back();
        if (item.step.node->is(NodeRole::Inline))
            synchronise(item);
        std::ranges::transform(item.children, std::back_inserter(open), [](const auto& child) { return child.get(); });
    }
}

void OutlineModel::onChange(const Change& change)
{
    const QScopedValueRollback updating(m_updating, true);
    if (change.kind == Change::Kind::Includes || change.node->is(NodeRole::Inline))
        synchroniseInlines();
    const auto found = m_itemsByNode.find(change.node.get());
    if (found == m_itemsByNode.end())
        return;
    // No row of a node lies under another of the same node, so none of these is removed on the way.
    for (Item* item : std::vector(found->second.begin(), found->second.end())) {
        if (change.kind == Change::Kind::Children)
            synchronise(*item);
        else if (item->parent)
            emit dataChanged(indexOf(*item), indexOf(*item));
    }
}

OutlineModel::Item& OutlineModel::itemAt(const QModelIndex& index) const
{
    return index.isValid() ? *static_cast<Item*>(index.internalPointer()) : *m_root;
}

QModelIndex OutlineModel::indexOf(const Item& item) const
{
    return item.parent ? createIndex(item.row, 0, &item) : QModelIndex();
}

Path OutlineModel::pathAt(const QModelIndex& index) const
{
    if (!index.isValid())
        return Path(m_root->step.node);
    Path above = pathAt(index.parent());
    if (itemAt(index).isIncluded)
        return above;
    const Path::Step& step = itemAt(index).step;
    if (above.isNull())
        return {};
    const Value::Nodes& siblings = above.node()->value(*step.field).nodes();
    return step.index < siblings.size() && siblings[step.index] == step.node ? above.child(*step.field, step.index)
                                                                             : Path();
}

QModelIndex OutlineModel::indexOf(const Path& path) const
{
    Item* item = m_root.get();
    for (const Path::Step& step : path.steps()) {
        populate(*item);
        const auto candidates = m_itemsByNode.find(step.node.get());
        if (candidates == m_itemsByNode.end())
            return {};
        const auto child = std::ranges::find_if(candidates->second,
                                                [&](const Item* c) { return c->parent == item && c->step == step; });
        if (child == candidates->second.end())
            return {};
        item = *child;
    }
    return indexOf(*item);
}

QModelIndex OutlineModel::index(int row, int column, const QModelIndex& parent) const
{
    return hasIndex(row, column, parent) ? indexOf(*itemAt(parent).children[row]) : QModelIndex();
}

QModelIndex OutlineModel::parent(const QModelIndex& child) const
{
    return child.isValid() ? indexOf(*itemAt(child).parent) : QModelIndex();
}

int OutlineModel::rowCount(const QModelIndex& parent) const
{
    populate(itemAt(parent));
    return static_cast<int>(itemAt(parent).children.size());
}

int OutlineModel::columnCount(const QModelIndex& /*parent*/) const
{
    return 1;
}

bool OutlineModel::hasChildren(const QModelIndex& parent) const
{
    const Item& item = itemAt(parent);
    return item.isPopulated ? !item.children.empty() : item.hadChildren;
}

QVariant OutlineModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const Item& item = itemAt(index);
    const Node& node = *item.step.node;
    switch (role) {
    case Qt::DisplayRole: return rowTitle(node);
    case Qt::EditRole: return toQt(node.name());
    case Qt::DecorationRole: return iconOf(node.type());
    case Qt::ToolTipRole:
        return item.isIncluded ? tr("This node is in the Inline's file. To edit the node, open or embed that file.")
                               : rowToolTip(node, m_workspace->document().useCount(node));
    case DetailRole: return rowDetail(*item.step.node, *item.step.field);
    case IncludedRole: return item.isIncluded;
    case UseCountRole: return m_workspace->document().useCount(node);
    case UndrawnRole:
        return node.isReference()
                   ? !node.import()
                   : node.type().isLeftOut() || !m_workspace->document().expansion().shown(item.step.node.get());
    default: return {};
    }
}

bool OutlineModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    const Path path = pathAt(index);
    return role == Qt::EditRole && !path.isNull() && !path.isScene() && m_workspace->attempt([&] {
        renameNode(m_workspace->document(), path, value.toString().trimmed().toStdString());
    });
}

Qt::ItemFlags OutlineModel::flags(const QModelIndex& index) const
{
    if (!index.isValid())
        return Qt::ItemIsDropEnabled;
    if (itemAt(index).isIncluded)
        return Qt::ItemIsEnabled | Qt::ItemIsSelectable;
    const Qt::ItemFlags always = Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsDropEnabled;
    return itemAt(index).step.node->type().isStatement() ? always : always | Qt::ItemIsEditable | Qt::ItemIsDragEnabled;
}

QStringList OutlineModel::mimeTypes() const
{
    return {draggedRowsType};
}

QMimeData* OutlineModel::mimeData(const QModelIndexList& indexes) const
{
    std::vector<Path> paths;
    std::ranges::transform(indexes, std::back_inserter(paths), [&](const QModelIndex& index) { return pathAt(index); });
    return new DraggedRows(this, inSceneOrder(std::move(paths)));
}

Destination OutlineModel::dropDestination(int row, const QModelIndex& parent) const
{
    const auto& children = itemAt(parent).children;
    if (row < 0 || row >= std::ssize(children))
        return {pathAt(parent)};
    const Path::Step& before = children[row]->step;
    return {pathAt(parent), before.field, before.index};
}

bool OutlineModel::canDropMimeData(const QMimeData* data, Qt::DropAction /*action*/, int row, int /*column*/,
                                   const QModelIndex& parent) const
{
    const auto* dragged = dynamic_cast<const DraggedRows*>(data);
    return dragged && dragged->model == this && objectionToMove(dragged->paths, dropDestination(row, parent)).empty();
}

bool OutlineModel::dropMimeData(const QMimeData* data, Qt::DropAction action, int row, int column,
                                const QModelIndex& parent)
{
    return canDropMimeData(data, action, row, column, parent) && m_workspace->attempt([&] {
        m_workspace->select(moveInPlace(m_workspace->document(), static_cast<const DraggedRows*>(data)->paths,
                                        dropDestination(row, parent)));
    });
}

} // namespace patina
