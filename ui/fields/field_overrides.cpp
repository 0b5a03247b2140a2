#include "ui/fields/field_overrides.h"

#include <QWidget>

#include <algorithm>

namespace patina {

Editor FieldOverrides::editorFor(FieldBinding& binding) const
{
    // A prototype's field may have the name of a standard one, and mean something else.
    const bool isStandard = !binding.field().declared && !binding.field().unknown;
    for (const EditorFactory& factory : m_editors) {
        if (const std::optional<Editor> editor = isStandard ? factory(binding) : std::nullopt)
            return *editor;
    }
    return makeValueEditor(binding);
}

QWidget* FieldOverrides::toolsFor(Workspace& workspace, const EditTargets& targets, int depth) const
{
    for (const auto& tools : m_tools) {
        const auto isOfType = [&](const EditTarget& target) {
            return target.node().is(tools.first) && !target.node().isReference();
        };
        if (std::ranges::all_of(targets, isOfType))
            return tools.second(workspace, targets, depth);
    }
    return nullptr;
}

void FieldOverrides::extend(NodeSlot& slot) const
{
    for (const auto& extension : m_slotExtensions)
        extension(slot);
}

QWidget* FieldOverrides::shapePanelFor(Workspace& workspace, const std::vector<Path>& roots) const
{
    return m_shapePanel ? m_shapePanel(workspace, roots) : new QWidget;
}

const FieldOverrides& FieldOverrides::none()
{
    static const FieldOverrides empty;
    return empty;
}

} // namespace patina
