#include "ui/fields/array_model.h"

#include "core/base/color.h"
#include "core/schema/value_parser.h"
#include "core/schema/value_printer.h"
#include "ui/fields/color_editor.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/widgets.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace patina {
namespace {

/// Calls `change` with a copy of the list that holds the type's values, and a function that gets that kind of list from
/// any value.
template <typename Change> Value changedList(const Value& value, FieldType type, Change change)
{
    const auto apply = [&](auto listOf) {
        auto list = std::invoke(listOf, value);
        change(list, listOf);
        return Value(std::move(list));
    };
    return type.holdsStrings()    ? apply(&Value::strings)
           : type.holdsIntegers() ? apply(&Value::integers)
                                  : apply(&Value::reals);
}

} // namespace

ArrayModel::ArrayModel(FieldBinding& binding, QObject* parent)
    : QAbstractTableModel(parent), m_binding(binding), m_type(binding.field().type), m_value(binding.value())
{
    connect(&binding, &FieldBinding::changed, this, &ArrayModel::reload);
}

void ArrayModel::reload()
{
    const Value next = m_binding.value();
    if (next == m_value)
        return;
    const int before = rowCount();
    const auto after = static_cast<int>(next.size() / m_type.width());
    if (after > before)
        beginInsertRows({}, before, after - 1);
    else if (after < before)
        beginRemoveRows({}, after, before - 1);
    m_value = next;
    if (after > before)
        endInsertRows();
    else if (after < before)
        endRemoveRows();
    if (after > 0)
        emit dataChanged(index(0, 0), index(after - 1, columnCount() - 1));
}

int ArrayModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_value.size() / m_type.width());
}

int ArrayModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_type.width());
}

bool ArrayModel::isAngle(int column) const
{
    return m_type.base == BaseType::Rotation ? column == 3 : m_binding.field().quantity == Quantity::Angle;
}

std::size_t ArrayModel::offsetOf(const QModelIndex& index) const
{
    return static_cast<std::size_t>(index.row()) * m_type.width() + static_cast<std::size_t>(index.column());
}

QVariant ArrayModel::data(const QModelIndex& index, int role) const
{
    const std::size_t at = offsetOf(index);
    if (role == Qt::DecorationRole && m_type.isColor() && index.column() == 0)
        return ColorAccess(m_binding, [&] { return static_cast<std::size_t>(index.row()); }).color();
    if (role != Qt::DisplayRole && role != Qt::EditRole)
        return {};
    if (m_type.holdsStrings())
        return role == Qt::DisplayRole ? toQt(std::string_view(m_value.strings()[at]).substr(0, 200))
                                       : toQt(m_value.strings()[at]);
    if (m_type.holdsIntegers())
        return toQt(printNumber(m_value, m_type, at, {}));
    if (isAngle(index.column()))
        return shownNumber(roundedTo(2, glm::degrees(m_value.reals()[at]))) + (role == Qt::DisplayRole ? "°" : "");
    return shownNumber(m_value.reals()[at]);
}

QVariant ArrayModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (role != Qt::DisplayRole)
        return {};
    if (orientation == Qt::Vertical || m_type.width() > 4)
        return section;
    return isAngle(section) ? tr("Angle") : QString(m_type.isColor() ? "RGBA" : "XYZW").mid(section, 1);
}

Qt::ItemFlags ArrayModel::flags(const QModelIndex& index) const
{
    return index.isValid() ? QAbstractTableModel::flags(index) | Qt::ItemIsEditable : Qt::NoItemFlags;
}

bool ArrayModel::setData(const QModelIndex& index, const QVariant& typed, int role)
{
    // A cell that was opened but not changed keeps the digits that it does not show.
    if (role != Qt::EditRole || typed == data(index, role))
        return false;
    ParsedValue cell;
    if (!m_type.holdsReals())
        cell = parseValue(typed.toString().toStdString(), {m_type.base});
    else if (const auto number = typedNumber(typed.toString()))
        cell.value = Value::ofReal(isAngle(index.column()) ? roundedTo(6, glm::radians(*number)) : *number);
    else
        cell.fault = tr("\"%1\" is not a number").arg(typed.toString()).toStdString();
    if (!cell.fault.empty()) {
        m_binding.refuse(asSentence(cell.fault));
        return false;
    }
    m_binding.set(changedList(m_value, m_type, [&](auto& list, auto listOf) {
        list[offsetOf(index)] = std::invoke(listOf, cell.value).front();
    }));
    return true;
}

/// Returns the starting value of a first element, which must be a value that the field allows.
Value ArrayModel::firstElement() const
{
    const Field& field = m_binding.field();
    if (!field.choices.empty())
        return Value::ofString(field.choices.front());
    if (field.bounds.contains(0) || m_type.holdsStrings())
        return Value::initial({m_type.base});
    const double least = field.bounds.low + (field.bounds.lowIncluded ? 0 : 1);
    return m_type.holdsIntegers() ? Value::ofInteger(static_cast<std::int32_t>(least))
                                  : Value(Value::Reals(m_type.width(), least));
}

void ArrayModel::insertElement(int row)
{
    const auto width = static_cast<std::ptrdiff_t>(m_type.width());
    m_binding.set(changedList(m_value, m_type, [&](auto& list, auto listOf) {
        const auto at = list.begin() + row * width;
        auto element = std::invoke(listOf, firstElement());
        if (row > 0 && !m_type.holdsStrings())
            element.assign(at - width, at);
        list.insert(at, element.begin(), element.end());
    }));
}

void ArrayModel::removeElements(const std::set<int>& rows)
{
    m_binding.set(changedList(m_value, m_type, [&](auto& list, auto /*listOf*/) {
        auto all = std::exchange(list, {});
        for (std::size_t i = 0; i < all.size(); ++i) {
            if (!rows.contains(static_cast<int>(i / m_type.width())))
                list.push_back(std::move(all[i]));
        }
    }));
}

} // namespace patina
