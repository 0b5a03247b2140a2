#pragma once

#include "ui/fields/editors.h"

namespace patina {

class NodeSlot;

/// The custom controls that panels add to the forms generated from the node table. The window fills one instance at
/// start-up.
class FieldOverrides {
public:
    /// Returns nothing for a field that the factory has no control for.
    using EditorFactory = std::function<std::optional<Editor>(FieldBinding&)>;
    /// The factory may return null. `depth` is the number of forms around the nodes.
    using ToolsFactory = std::function<QWidget*(Workspace&, const EditTargets&, int depth)>;
    using ShapePanelFactory = std::function<QWidget*(Workspace&, const std::vector<Path>& roots)>;

    /// Registers a control to use instead of the default control for a field's type.
    void addEditor(EditorFactory factory) { m_editors.push_back(std::move(factory)); }
    /// Registers a panel to show above the fields of nodes of a type.
    void addTools(Id type, ToolsFactory factory) { m_tools.emplace_back(type, std::move(factory)); }
    /// Registers a function that is called for each NodeSlot when it is made.
    void addSlotExtension(std::function<void(NodeSlot&)> extend) { m_slotExtensions.push_back(std::move(extend)); }
    /// Registers the panel that edits the appearance of the shapes at or under the selected nodes.
    void setShapePanel(ShapePanelFactory factory) { m_shapePanel = std::move(factory); }

    Editor editorFor(FieldBinding& binding) const;
    /// Returns the panel that addTools registered for the targets' type, or null if there is none.
    QWidget* toolsFor(Workspace& workspace, const EditTargets& targets, int depth) const;
    void extend(NodeSlot& slot) const;
    QWidget* shapePanelFor(Workspace& workspace, const std::vector<Path>& roots) const;

    /// Returns an empty set of overrides, for a panel that wants only the default controls.
    static const FieldOverrides& none();

private:
    std::vector<EditorFactory> m_editors;
    std::vector<std::pair<Id, ToolsFactory>> m_tools;
    std::vector<std::function<void(NodeSlot&)>> m_slotExtensions;
    ShapePanelFactory m_shapePanel;
};

} // namespace patina
