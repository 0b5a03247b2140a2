#pragma once

#include "core/edit/edit_target.h"
#include "core/material/material_table.h"
#include "ui/fields/field_overrides.h"
#include "ui/widgets/section.h"
#include "ui/workspace/workspace.h"

#include <functional>

namespace patina {

/// Edits the whole Appearance of the shapes at or under the given nodes. It uses the inspector's own rows, grouped as
/// an artist thinks of them.
class AppearancePanel : public QWidget, public Searchable {
    Q_OBJECT

public:
    AppearancePanel(Workspace& workspace, std::vector<Path> roots, const FieldOverrides& overrides);

    bool filter(const QString& text) override;

private:
    void rebuildIfOutdated();
    void addHead(QVBoxLayout& layout);
    void addMaterialSections(QVBoxLayout& layout);
    void addStyleSections(QVBoxLayout& layout);
    /// Adds a row for each of the fields that any target has.
    void addRows(QVBoxLayout& layout, const EditTargets& targets, const std::vector<Id>& fields);
    /// Adds rows for the materials' parameters in one group of the material table.
    void addParameterRows(QVBoxLayout& layout, const EditTargets& materials, MaterialGroup group);
    void fillMaps(QVBoxLayout& layout);
    void fillBackSide(QVBoxLayout& layout);
    void fillShaders(QVBoxLayout& layout);
    QWidget* makeKindChoice();
    QWidget* makeSharingNote();
    /// Makes a button with a note beside it. The note may be empty. Both are hidden while `text` returns nothing.
    QWidget* makeOffer(const std::function<std::optional<QString>()>& text, const QString& label,
                       const std::function<void()>& act);
    EditTargets inAppearances(Id field, Id type) const;
    std::vector<Path> shapes() const;

    Workspace& m_workspace;
    const FieldOverrides& m_overrides;
    std::vector<Path> m_roots;
    std::vector<Path> m_shapes;
    std::size_t m_hiddenCount = 0; ///< The number of shapes under the roots that are hidden, and so not in m_shapes.
    bool m_showsOthers = false; ///< An edit may have changed which shapes are hidden.
    EditTargets m_appearances;
    EditTargets m_materials;
    /// Everything that decides which rows exist. The panel is rebuilt when this changes.
    std::vector<const void*> m_layoutKey;
    QWidget* m_content = nullptr;
    QString m_filter;
};

} // namespace patina
