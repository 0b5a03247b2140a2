#include "environment/environment_panel.h"

#include "common/section.h"
#include "common/widgets.h"
#include "environment/gradient_bar.h"
#include "environment/sections.h"
#include "environment/surround_strip.h"

namespace patina {
namespace {

void fillSkyAndGround(Workspace& workspace, QVBoxLayout& layout)
{
    layout.addWidget(new SurroundStrip(workspace));
    layout.addWidget(makeGradientEditor(workspace));
}

} // namespace

EnvironmentPanel::EnvironmentPanel(Workspace& workspace) : m_workspace(workspace)
{
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::NoFocus);
    setMinimumWidth(fontMetrics().horizontalAdvance('x') * 44);
}

void EnvironmentPanel::setInFront(bool inFront)
{
    if (widget())
        widget()->setVisible(inFront);
    if (!inFront || widget())
        return;
    auto* page = new QWidget;
    QVBoxLayout* layout = column(page, 2);
    layout->setContentsMargins(8, 0, 3, 8);
    const auto add = [&](const QString& title, void (*fill)(Workspace&, QVBoxLayout&)) {
        layout->addWidget(new Section(title, true, [this, fill](QVBoxLayout& rows) { fill(m_workspace, rows); }));
    };
    add("Presets", fillPresets);
    add("Sky and ground", fillSkyAndGround);
    add("Fog", fillFog);
    add("Panorama", fillPanorama);
    add("Skies and fogs of the scene", fillBindables);
    layout->addStretch();
    setWidget(page);
}

} // namespace patina
