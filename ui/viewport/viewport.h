#pragma once

#include "live_picture.h"
#include "renderer.h"
#include "view/picking.h"
#include "viewport/navigator.h"
#include "workspace.h"

#include <QOpenGLWidget>
#include <QTimer>

class QPushButton;

namespace patina {

class AxisTriad;
class Flight;
class HandleLayer;

/// The live picture of the scene. It draws only when something has changed.
class Viewport : public QOpenGLWidget {
    Q_OBJECT

public:
    /// Whether this computer can make the context that the renderer needs.
    static bool isSupported();

    explicit Viewport(Workspace& workspace);
    ~Viewport() override;

    const Camera& camera() const { return m_navigator.camera(); }
    /// The same, after any edit of the viewpoint that has not been drawn yet.
    const Camera& currentCamera();
    glm::vec3 pivot() const { return m_navigator.pivot(); }
    /// What it shows, without the aids.
    Frame frame();
    HandleLayer& handleLayer() { return *m_handles; }
    Flight& flight() { return *m_flight; }
    /// Whether the next click is wanted by someone else.
    bool isSampling() const { return m_sampleTaker != nullptr; }

    /// Goes to the bound viewpoint, or frames a scene that has none, and follows edits to it until the user moves.
    void goToViewpoint();
    /// The selection, or with none, all.
    void frameSelection();
    void frameAll();
    /// A parallel view of the selection, or of all.
    void lookAlong(glm::vec3 direction, glm::vec3 up);
    void switchProjection();
    void setWireframe(bool wireframe);
    void selectAt(QPointF position, bool extends);
    /// Leaves the camera where it is at the next opening, which is of the same scene.
    void keepCameraOnce() { m_keepsCamera = true; }
    void setGridVisible(bool visible);
    void setLighting(Lighting lighting);
    /// The object under a point; null if there is none.
    Path pathAt(QPointF position);
    std::optional<Hit> hitAt(QPointF position, const Camera& camera);
    float aspect() const { return extent().x / extent().y; }
    /// False while it shows a draft.
    bool isExact() const { return m_picture && m_picture->isExact(); }
    const Problems& shaderProblems() const { return m_shaderProblems; }

signals:
    void shaderProblemsChanged();
    void lightingChanged(patina::Lighting lighting);

protected:
    void initializeGL() override;
    void paintGL() override;
    void resizeGL(int width, int height) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void explainDarkMetal(const Change& change);
    bool isMoving();
    void refine();
    void reportFailure(const std::exception& error);
    void releaseRenderer();
    void followViewpoint();
    void beginSampling(const QString& prompt, const SampleTaker& take);
    SampleTaker endSampling();
    void sampleAt(QPointF position);
    void cameraMoved();

    std::vector<std::uint32_t> selectedItems();
    void fly(glm::vec3 travel);
    glm::vec2 extent() const { return {width(), height()}; }

    Workspace& m_workspace;
    std::unique_ptr<LivePicture> m_picture;
    QTimer m_refiner;
    QTimer m_coasting; ///< Runs for a moment after each step of a wheel or a flight.
    QMetaObject::Connection m_contextWatch;
    Navigator m_navigator;
    HandleLayer* m_handles;
    Flight* m_flight;
    AxisTriad* m_triad;
    QPushButton* m_badge;
    Lighting m_lighting = Lighting::Scene;
    SampleTaker m_sampleTaker;
    bool m_hidesAids = false;
    Problems m_shaderProblems;
    QPointF m_lastPosition;
    bool m_dragging = false;
    bool m_orbits = false; ///< A button is down, and has moved the camera.
    bool m_following = true; ///< The camera is the bound viewpoint's.
    bool m_needsPivot = true;
    bool m_keepsCamera = false;
    bool m_showsGrid = true;
    bool m_wireframe = false;
    bool m_hasExplainedMetal = false;
};

} // namespace patina
