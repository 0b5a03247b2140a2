#include "ui/viewport/lighting_badge.h"

namespace patina {

LightingBadge::LightingBadge(QWidget& view) : QPushButton(&view)
{
    setObjectName("lightingBadge");
    setProperty("role", "badge");
    setToolTip(tr("This is a way of viewing, and is not saved. Click to see the scene as it is."));
    move(10, 10);
    hide();
    connect(this, &QPushButton::clicked, this, [this] { setLighting(Lighting::Scene); });
}

void LightingBadge::setLighting(Lighting lighting)
{
    m_lighting = lighting;
    setText(lighting == Lighting::Plain ? tr("As plain X3D 4.0; Problems lists what is missed  ✕")
            : lighting == Lighting::Sky ? tr("Light from the sky, not the scene's lights  ✕")
                                        : tr("Studio light, not the scene's lights  ✕"));
    adjustSize();
    setVisible(lighting != Lighting::Scene);
    emit lightingChanged(lighting);
}

} // namespace patina
