#pragma once

#include "render/live_picture.h"
#include "ui/viewport/camera/navigation.h"
#include "ui/viewport/viewport_drops.h"
#include "ui/widgets/idle_step.h"

#include <QOpenGLWidget>

namespace patina {

class AxisTriad;
class LightingBadge;
class LiveGroundShadow;
class LiveTracer;
class ToolManager;
class TraceBadge;

/// The live picture of the scene. It draws only when something has changed. It passes the mouse and the keys to its
/// ToolManager, and drops to ViewportDrops.
class Viewport : public QOpenGLWidget {
    Q_OBJECT

public:
    /// What the editor shows behind a scene with no background. A browser shows black.
    static constexpr glm::vec3 backdropColor{0.24F, 0.25F, 0.27F};

    /// Whether this computer can make the context that the renderer needs.
    static bool isSupported();

    explicit Viewport(CurrentWorkspace& workspace);
    ~Viewport() override;

    Navigation& navigation() const { return *m_navigation; }
    ToolManager& tools() const { return *m_tools; }
    LightingBadge& lightingBadge() const { return *m_badge; }
    LiveTracer& tracer() const { return *m_tracer; }

    /// The settings with which the viewport draws, without the overlays.
    Frame frame();
    /// The picture at full quality, without the overlays.
    QImage plainPicture();
    void setWireframe(bool wireframe);
    void setFogVisible(bool visible);
    void setGridVisible(bool visible);
    /// See LivePicture::setSamples.
    void setSamples(int samples);
    /// False while it shows a picture of lower quality.
    bool isExact() const { return m_picture && m_picture->isExact(); }

protected:
    bool event(QEvent* event) override;
    void initializeGL() override;
    void paintGL() override;
    void resizeGL(int width, int height) override;

private:
    void onSceneSwitched();
    void drawFrame();
    void addTracedParts(Frame& frame);
    bool isMoving();
    void refine();
    void handleFailure(const std::exception& error);
    void releaseRenderer();
    void requestNewContext();

    CurrentWorkspace& m_workspace;
    std::unique_ptr<LivePicture> m_picture;
    IdleStep m_refiner{[this] { refine(); }};
    QTimer m_refineDelay;
    QMetaObject::Connection m_contextWatch;
    bool m_needsNewContext = false;
    int m_contextLosses = 0; ///< Since the last exact picture.
    ToolManager* m_tools = nullptr; ///< Null while the children are made, which already sends events.
    Navigation* m_navigation;
    ViewportDrops m_drops;
    AxisTriad* m_triad;
    LightingBadge* m_badge;
    std::unique_ptr<LiveTracer> m_tracer;
    std::unique_ptr<LiveGroundShadow> m_groundShadow;
    TraceBadge* m_traceBadge;
    int m_samples = 4;
    bool m_hidesOverlays = false;
    bool m_showsGrid = true;
    bool m_showsFog = true;
    bool m_wireframe = false;
};

} // namespace patina
