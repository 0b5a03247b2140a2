#pragma once

#include "ui/fields/field_overrides.h"
#include "ui/widgets/section.h"

namespace patina {

class NodeSlot;

/// A field's label, its control, the button that resets it, and room for a refusal.
class FieldRow : public QWidget, public Searchable {
    Q_OBJECT

public:
    FieldRow(Workspace& workspace, const EditTargets& targets, Id field, int depth,
             const FieldOverrides& overrides = FieldOverrides::none());

    FieldBinding& binding() const { return *m_binding; }
    /// Hides the row unless it, or a row that is unfolded in it, matches.
    bool filter(const QString& text) override;

private:
    FieldBinding* m_binding;
    NodeSlot* m_slot = nullptr;
    QString m_label;
};

} // namespace patina
