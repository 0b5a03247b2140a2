#pragma once

#include "core/schema/node_type.h"

#include <QString>

namespace patina {

/// What the window says of a field.
struct FieldHelp {
    QString label; ///< In plain words.
    QString text;
    int order = 0;
    bool isRare = false; ///< Folded away under "More".

    static FieldHelp of(const NodeType& type, const Field& field);
    /// Rich text: the field's X3D name, type, range and default, and what it does.
    QString toolTip(const Field& field) const;
};

/// What other programs call a field, for searches.
QString otherNamesOf(const Field& field);

struct NodeHelp {
    QString text;
    int order = 0;

    static NodeHelp of(const NodeType& type);
};

/// A field's bounds as its control shows numbers: angles in degrees.
Bounds shownBounds(const Field& field);

} // namespace patina
