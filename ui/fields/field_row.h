#pragma once

#include "ui/fields/field_overrides.h"
#include "ui/widgets/section.h"

namespace patina {

class NodeSlot;

/// One row of a form: a field's label, its control, its reset button, and a line for the reason why an edit was
/// refused.
class FieldRow : public QWidget, public Searchable {
    Q_OBJECT

public:
    FieldRow(Workspace& workspace, const EditTargets& targets, Id field, int depth,
             const FieldOverrides& overrides = FieldOverrides::none());

    FieldBinding& binding() const { return *m_binding; }
    /// Hides the row unless the text matches the row or a row unfolded inside it.
    bool filter(const QString& text) override;

private:
    FieldBinding* m_binding;
    NodeSlot* m_slot = nullptr;
    QString m_label;
};

} // namespace patina
