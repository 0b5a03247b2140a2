#include "ui/viewport/viewpoint_box.h"

#include "render/batching/draw_list.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"

namespace patina {

ViewpointBox::ViewpointBox(CurrentWorkspace& workspace) : m_workspace(workspace)
{
    setToolTip(tr("Look from one of the scene's viewpoints ([ and ])"));
    setAccessibleName("Viewpoint");
    setPlaceholderText(tr("No viewpoints"));
    setFocusPolicy(Qt::TabFocus);
    setFixedWidth(fontMetrics().horizontalAdvance('x') * 26);
    m_delay.setSingleShot(true);
    m_delay.callOnTimeout(this, &ViewpointBox::reload);
    const auto reloadSoon = [this] { m_delay.start(); };
    connect(&workspace, &CurrentWorkspace::switched, this, reloadSoon);
    workspace.connectTo(&Bindings::viewpointBound, this, reloadSoon);
    workspace.connectTo(&Document::changed, this, [reloadSoon](const Change& change) {
        if (change.kind != Change::Kind::Value || change.field->is("description") ||
            changesStructure(*change.node, *change.field))
            reloadSoon();
    });
    connect(this, &QComboBox::activated, this, &ViewpointBox::bind);
    reload();
}

void ViewpointBox::reload()
{
    clear();
    m_viewpoints.clear();
    const Occurrence* bound = m_workspace->drawList().bindings().bound("X3DViewpointNode");
    for (const Occurrence* viewpoint : m_workspace->drawList().bindings().bindables("X3DViewpointNode")) {
        const Node& node = *viewpoint->node;
        addItem(icon("camera"), toQt(node.string("description").empty() ? node.title() : node.string("description")));
        m_viewpoints.push_back(viewpoint->node);
        if (viewpoint == bound)
            setCurrentIndex(count() - 1);
    }
    setEnabled(count() > 0);
}

void ViewpointBox::bind(int index)
{
    if (const NodePtr node = m_viewpoints.at(index).lock())
        m_workspace->drawList().bindings().bind(node);
}

void ViewpointBox::step(int direction)
{
    if (count() > 0)
        bind((std::max(currentIndex(), 0) + direction + count()) % count());
}

} // namespace patina
