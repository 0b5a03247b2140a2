#pragma once

#include "core/schema/node_type.h"

#include <QString>

namespace patina {

/// The label and help text that the window shows for a field.
struct FieldHelp {
    QString label; ///< The field's name in plain words.
    QString text;
    int order = 0;
    bool isRare = false; ///< The field's row is folded away under "More".

    static FieldHelp of(const NodeType& type, const Field& field);
    /// Rich text: the field's X3D name, type, range and default, and what it does.
    QString toolTip(const Field& field) const;
};

/// Returns the words that other programs use for a field, so that a search finds it by those words too.
QString otherNamesOf(const Field& field);

struct NodeHelp {
    QString text;
    int order = 0;

    static NodeHelp of(const NodeType& type);
};

/// Returns a field's bounds in the units of its control, so angles are in degrees.
Bounds shownBounds(const Field& field);

} // namespace patina
