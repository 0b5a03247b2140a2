#include "ui/viewport/lighting_badge.h"

#include "core/base/translation.h"

namespace patina {

LightingBadge::LightingBadge(QWidget& view) : QPushButton(&view)
{
    setObjectName("lightingBadge");
    setProperty("role", "badge");
    setToolTip(tr("This is only a preview, and is not saved. Click to see the scene as it is."));
    move(10, 10);
    hide();
    connect(this, &QPushButton::clicked, this, [this] { setLighting(Lighting::Scene); });
}

void LightingBadge::setLighting(Lighting lighting)
{
    choose(lighting, {});
}

void LightingBadge::setViewer(Viewer viewer)
{
    // A glTF viewer brings an environment light of its own.
    choose(draws(viewer, Feature::EnvironmentLights) ? Lighting::Scene
           : viewer == Viewer::Gltf                  ? Lighting::Studio
                                                     : Lighting::Lamps,
           viewer);
}

void LightingBadge::choose(Lighting lighting, std::optional<Viewer> viewer)
{
    m_lighting = lighting;
    m_viewer = viewer;
    setText(viewer ? tr("As %1 shows the saved file. File > Publish makes a copy that looks right there  ✕")
                         .arg(toQt(nameOf(*viewer)))
            : lighting == Lighting::Sky ? tr("Light from the sky, not the scene's lights  ✕")
                                        : tr("Studio light, not the scene's lights  ✕"));
    adjustSize();
    setVisible(viewer || lighting != Lighting::Scene);
    emit changed();
}

} // namespace patina
