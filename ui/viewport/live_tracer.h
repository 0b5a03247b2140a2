#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/jobs/job.h"
#include "core/trace/trace_view.h"
#include "render/passes/frame.h"

#include <QTimer>

namespace patina {

class CurrentWorkspace;
class TraceScene;

/// Traces the viewport's picture in jobs, whenever the camera and the scene rest. Each job adds some paths and brings a
/// cleaner picture. Until the first one, and after any change, the viewport shows the rasterised picture.
class LiveTracer : public QObject {
    Q_OBJECT

public:
    static constexpr int maxSamples = 256;

    /// `mustWait` says whether something still moves, or other work needs the cores.
    LiveTracer(CurrentWorkspace& workspace, std::function<bool()> mustWait);

    bool isEnabled() const { return m_isEnabled; }
    void setEnabled(bool enabled);

    /// Returns the best picture so far for this frame, or null. A frame that differs from the last starts again.
    std::shared_ptr<const TracedPicture> pictureFor(const Frame& frame, bool hasGround);
    /// The paths in each pixel of that picture.
    int samples() const { return m_samples; }
    /// Stops the running job. The work goes on from there once nothing makes it wait.
    void pause();

signals:
    /// There is a new picture, or tracing was turned on or off.
    void changed();

private:
    struct Request {
        TraceView view;
        ToneMapping tone;
        Lighting lighting;
        bool hidesFog;

        bool operator==(const Request&) const = default;
    };
    class Refinement;
    struct Step {
        std::shared_ptr<const TraceScene> scene;
        std::shared_ptr<const TracedPicture> picture;
        int samples;
    };

    void forget();
    void startStep();
    void finishStep();

    CurrentWorkspace& m_workspace;
    std::function<bool()> m_mustWait;
    bool m_isEnabled = false;
    std::optional<Request> m_request;
    EvaluatedScene::Revision m_revision;
    QTimer m_rest;
    std::shared_ptr<Refinement> m_refinement;
    Job<Step> m_job;
    /// It is kept after a change, because the next scene takes over its hierarchy if no shape has moved.
    std::shared_ptr<const TraceScene> m_lastScene;
    std::shared_ptr<const TracedPicture> m_picture;
    int m_samples = 0;
};

} // namespace patina
