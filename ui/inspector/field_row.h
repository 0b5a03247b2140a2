#pragma once

#include "editors/editors.h"

#include <QWidget>

namespace patina {

class NodeSlot;

/// A field's label, its control, the button that resets it, and room for a refusal.
class FieldRow : public QWidget {
    Q_OBJECT

public:
    static constexpr int indent = 8; ///< Of each form within another.

    FieldRow(Workspace& workspace, const std::vector<Path>& paths, Id field, int depth);

    /// Hides the row unless it, or a row that is unfolded in it, matches; says whether it does.
    bool filter(const QString& text);

private:
    FieldBinding* m_binding;
    NodeSlot* m_slot = nullptr;
    QString m_label;
};

} // namespace patina
