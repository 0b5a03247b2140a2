#pragma once

#include "ui/fields/editors.h"

namespace patina {

class NodeSlot;

/// What panels add to the rows and forms that are made from the node table. The window fills one at its start.
class FieldOverrides {
public:
    /// Gives nothing for a field that it has no control for.
    using EditorFactory = std::function<std::optional<Editor>(FieldBinding&)>;
    /// May give null. `depth` counts the forms around the nodes.
    using ToolsFactory = std::function<QWidget*(Workspace&, const EditTargets&, int depth)>;
    using ShapePanelFactory = std::function<QWidget*(Workspace&, const std::vector<Path>& roots)>;

    /// A control in place of the one for a field's type.
    void addEditor(EditorFactory factory) { m_editors.push_back(std::move(factory)); }
    /// A panel above the fields of nodes of a type.
    void addTools(Id type, ToolsFactory factory) { m_tools.emplace_back(type, std::move(factory)); }
    /// Called for each control of a field that holds nodes.
    void addSlotExtension(std::function<void(NodeSlot&)> extend) { m_slotExtensions.push_back(std::move(extend)); }
    /// The panel for the appearance of the shapes at or under some nodes.
    void setShapePanel(ShapePanelFactory factory) { m_shapePanel = std::move(factory); }

    Editor editorFor(FieldBinding& binding) const;
    /// Null for most nodes.
    QWidget* toolsFor(Workspace& workspace, const EditTargets& targets, int depth) const;
    void extend(NodeSlot& slot) const;
    QWidget* shapePanelFor(Workspace& workspace, const std::vector<Path>& roots) const;

    /// For a panel that wants only the plain controls.
    static const FieldOverrides& none();

private:
    std::vector<EditorFactory> m_editors;
    std::vector<std::pair<Id, ToolsFactory>> m_tools;
    std::vector<std::function<void(NodeSlot&)>> m_slotExtensions;
    ShapePanelFactory m_shapePanel;
};

} // namespace patina
