#pragma once

#include "ui/fields/field_binding.h"

#include <QAbstractTableModel>

#include <set>

namespace patina {

/// Presents a multi-valued field as a table with one element in each row. Cells are read from the field's value on
/// demand.
class ArrayModel : public QAbstractTableModel {
    Q_OBJECT

public:
    ArrayModel(FieldBinding& binding, QObject* parent);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& typed, int role) override;

    /// Inserts an element before `row`. The new element is a copy of the element above, if there is one.
    void insertElement(int row);
    void removeElements(const std::set<int>& rows);

private:
    void reload();
    bool isAngle(int column) const;
    std::size_t offsetOf(const QModelIndex& index) const;
    Value firstElement() const;

    FieldBinding& m_binding;
    FieldType m_type;
    Value m_value;
};

} // namespace patina
