#pragma once

#include "render/passes/frame.h"

#include <QPushButton>

namespace patina {

/// Holds the viewport's choice of lighting, and shows over the picture while that is not the scene's own.
class LightingBadge : public QPushButton {
    Q_OBJECT

public:
    explicit LightingBadge(QWidget& view);

    Lighting lighting() const { return m_lighting; }
    void setLighting(Lighting lighting);

signals:
    void lightingChanged(patina::Lighting lighting);

private:
    Lighting m_lighting = Lighting::Scene;
};

} // namespace patina
