#include "ui/viewport/lighting_badge.h"

namespace patina {

LightingBadge::LightingBadge(QWidget& view) : QPushButton(&view)
{
    setObjectName("lightingBadge");
    setProperty("role", "badge");
    setToolTip(tr("This lighting is only a preview, and is not saved. Click to see the scene with its own lights."));
    move(10, 10);
    hide();
    connect(this, &QPushButton::clicked, this, [this] { setLighting(Lighting::Scene); });
}

void LightingBadge::setLighting(Lighting lighting)
{
    m_lighting = lighting;
    setText(lighting == Lighting::Plain ? tr("As a plain X3D 4.0 browser; Problems lists what is missing  ✕")
            : lighting == Lighting::Sky ? tr("Light from the sky, not the scene's lights  ✕")
                                        : tr("Studio light, not the scene's lights  ✕"));
    adjustSize();
    setVisible(lighting != Lighting::Scene);
    emit lightingChanged(lighting);
}

} // namespace patina
