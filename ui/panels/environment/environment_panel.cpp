#include "ui/panels/environment/environment_panel.h"

#include "core/viewers/page_viewer.h"
#include "ui/fields/gradient_bar.h"
#include "ui/panels/environment/sections.h"
#include "ui/panels/environment/surround_strip.h"
#include "ui/widgets/section.h"
#include "ui/widgets/widgets.h"

#include <QScrollBar>

namespace patina {
namespace {

void fillSkyAndGround(Workspace& workspace, QVBoxLayout& layout)
{
    layout.addWidget(new SurroundStrip(workspace));
    layout.addWidget(makeGradientEditor(workspace));
}

} // namespace

EnvironmentPanel::EnvironmentPanel(CurrentWorkspace& workspace) : m_workspace(workspace)
{
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::NoFocus);
    setMinimumWidth(fontMetrics().horizontalAdvance('x') * 44);
    connect(&workspace, &CurrentWorkspace::switched, this, &EnvironmentPanel::remake);
}

void EnvironmentPanel::remake()
{
    const int scrolled = verticalScrollBar()->value();
    if (QWidget* old = takeWidget()) {
        old->setParent(this);
        discard(old);
    }
    setInFront(m_isInFront);
    // The new page has its height only once it is laid out.
    QTimer::singleShot(0, this, [this, scrolled] { verticalScrollBar()->setValue(scrolled); });
}

void EnvironmentPanel::setInFront(bool inFront)
{
    m_isInFront = inFront;
    if (widget())
        widget()->setVisible(inFront);
    if (!inFront || widget())
        return;
    auto* page = new QWidget;
    QVBoxLayout* layout = column(page, 2);
    layout->setContentsMargins(8, 0, 3, 8);
    const auto add = [&](const char* id, const QString& title, void (*fill)(Workspace&, QVBoxLayout&)) {
        layout->addWidget(new Section(id, title, true,
                                      [&workspace = *m_workspace, fill](QVBoxLayout& rows) { fill(workspace, rows); }));
    };
    add("presets", tr("Presets"), fillPresets);
    add("sky", tr("Sun and clouds"), fillSky);
    add("fog", tr("Fog and weather"), fillFog);
    if (mayUse(m_workspace->document().scene(), Feature::EnvironmentLights))
        add("light", tr("Light"), fillLight);
    add("picture", tr("Picture"), fillPicture);
    add("bake", tr("Bake"), fillBake);
    add("skyAndGround", tr("Sky and ground"), fillSkyAndGround);
    add("panorama", tr("Panorama"), fillPanorama);
    add("bindables", tr("Skies and fogs of the scene"), fillBindables);
    layout->addStretch();
    setWidget(page);
}

} // namespace patina
