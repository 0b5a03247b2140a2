#pragma once

#include "render/picking/picking.h"
#include "ui/viewport/camera/orbit_camera.h"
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

    const Camera& camera() const { return m_orbit.camera(); }
    /// The same, after any edit of the viewpoint that has not been drawn yet.
    const Camera& currentCamera();
    glm::vec3 pivot() const { return m_orbit.pivot(); }
    float distance() const { return m_orbit.distance(); }
    float aspect() const { return extent().x / extent().y; }
    /// Whether the camera is the bound viewpoint's, and moves with it.
    bool isFollowing() const { return m_following; }
    /// Whether the wheel or a flight has moved the camera a moment ago.
    bool hasJustMoved() const { return m_justMoved.isActive(); }

    /// Goes to the bound viewpoint, or frames a scene that has none.
    void goToViewpoint();
    /// Whether orbiting may tilt the horizon.
    void setOrbitsFreely(bool freely) { m_orbitsFreely = freely; }
    /// Leaves the camera where it is when the next scene opens. For reloading.
    void keepCameraOnce() { m_keepsCamera = true; }
    /// Frames the selection, or everything if nothing is selected.
    void frameSelection();
    void frameAll();
    /// Frames the selection, or all, from above a corner.
    void showOverview();
    /// A parallel view of the selection, or of all.
    void lookAlong(glm::vec3 direction, glm::vec3 up);
    void switchProjection();

    // These take the movement of the pointer.
    void orbit(QPointF moved);
    void lookAround(QPointF moved);
    void pan(QPointF moved);
    /// Zooms towards what is at a position. A factor below 1 moves closer.
    void zoom(float factor, QPointF position);
    void fly(glm::vec3 travel);

    /// The object under a point; null if there is none.
    Path pathAt(QPointF position);
    std::optional<Hit> hitAt(QPointF position, const Camera& camera);
    void selectAt(QPointF position, bool extends);
    std::vector<std::uint32_t> selectedItems();

signals:
    void moved();

private:
    struct State {
        OrbitCamera orbit;
        bool isFollowing;
        bool needsPivot;
    };

    void restoreState();
    void followViewpoint();
    void overview(const Box& box);
    /// The bounds of the selected shapes, or else of the selected lights and viewpoints, or else of the whole scene.
    Box selectedBounds();
    void cameraMoved();
    glm::vec2 extent() const { return {m_view.width(), m_view.height()}; }

    CurrentWorkspace& m_workspace;
    QWidget& m_view;
    OrbitCamera m_orbit;
    QTimer m_justMoved;
    bool m_following = true; ///< The camera is the bound viewpoint's.
    bool m_needsPivot = true;
    bool m_keepsCamera = false;
    bool m_orbitsFreely = false;
    std::map<const Workspace*, State> m_states; ///< The camera of each tab that is not in front.
};

} // namespace patina
