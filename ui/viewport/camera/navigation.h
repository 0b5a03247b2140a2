#pragma once

#include "render/picking/picking.h"
#include "ui/viewport/camera/navigator.h"
#include "ui/workspace/current_workspace.h"

#include <QTimer>
#include <QWidget>

#include <map>

namespace patina {

/// The viewport's camera. It follows the scene's bound viewpoint until the user moves it. Positions are in the
/// viewport's logical pixels.
class Navigation : public QObject {
    Q_OBJECT

public:
    Navigation(CurrentWorkspace& workspace, QWidget& view);

    const Camera& camera() const { return m_navigator.camera(); }
    /// The same, after any edit of the viewpoint that has not been drawn yet.
    const Camera& currentCamera();
    glm::vec3 pivot() const { return m_navigator.pivot(); }
    float distance() const { return m_navigator.distance(); }
    float aspect() const { return extent().x / extent().y; }
    /// Whether the last step of a wheel or a flight was only a moment ago.
    bool isCoasting() const { return m_coasting.isActive(); }

    /// Goes to the bound viewpoint, or frames a scene that has none.
    void goToViewpoint();
    /// Whether orbiting may tilt the horizon.
    void setOrbitsFreely(bool freely) { m_orbitsFreely = freely; }
    /// Leaves the camera where it is at the next opening, which is of the same scene.
    void keepCameraOnce() { m_keepsCamera = true; }
    /// The selection, or with none, all.
    void frameSelection();
    void frameAll();
    /// Frames the selection, or all, from above a corner.
    void showOverview();
    /// A parallel view of the selection, or of all.
    void lookAlong(glm::vec3 direction, glm::vec3 up);
    void switchProjection();

    // By a movement of the pointer.
    void orbit(QPointF moved);
    void lookAround(QPointF moved);
    void pan(QPointF moved);
    /// Towards what is at a position; a factor below 1 goes closer.
    void zoom(float factor, QPointF position);
    void fly(glm::vec3 travel);

    /// The object under a point; null if there is none.
    Path pathAt(QPointF position);
    std::optional<Hit> hitAt(QPointF position, const Camera& camera);
    void selectAt(QPointF position, bool extends);
    std::vector<std::uint32_t> selectedItems();

private:
    struct State {
        Navigator navigator;
        bool isFollowing;
        bool needsPivot;
    };

    void restoreState();
    void followViewpoint();
    void overview(const Box& box);
    /// With no shapes selected, that of the lights and viewpoints that are; with none of those, that of all.
    Box selectedBounds();
    void cameraMoved();
    glm::vec2 extent() const { return {m_view.width(), m_view.height()}; }

    CurrentWorkspace& m_workspace;
    QWidget& m_view;
    Navigator m_navigator;
    QTimer m_coasting;
    bool m_following = true; ///< The camera is the bound viewpoint's.
    bool m_needsPivot = true;
    bool m_keepsCamera = false;
    bool m_orbitsFreely = false;
    std::map<const Workspace*, State> m_states; ///< As each tab was left.
};

} // namespace patina
