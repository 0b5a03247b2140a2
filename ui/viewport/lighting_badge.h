#pragma once

#include "render/passes/frame.h"

#include <QPushButton>

namespace patina {

/// Holds the viewport's choice of lighting or of another viewer, and shows over the picture while one is chosen.
class LightingBadge : public QPushButton {
    Q_OBJECT

public:
    explicit LightingBadge(QWidget& view);

    Lighting lighting() const { return m_lighting; }
    void setLighting(Lighting lighting);
    /// The viewer whose picture the viewport imitates, if any.
    std::optional<Viewer> viewer() const { return m_viewer; }
    void setViewer(Viewer viewer);

signals:
    void changed();

private:
    void choose(Lighting lighting, std::optional<Viewer> viewer);

    std::optional<Viewer> m_viewer;
    Lighting m_lighting = Lighting::Scene;
};

} // namespace patina
