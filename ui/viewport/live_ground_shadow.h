#pragma once

#include "core/evaluate/evaluated_scene.h"
#include "core/jobs/job.h"
#include "render/passes/frame.h"

#include <QTimer>

namespace patina {

class CurrentWorkspace;
class TraceScene;

/// Keeps the ground shadow of the rasterised viewport up to date, in jobs. After a change a coarse shadow comes first,
/// and a fine one once the scene rests. The old shadow stays until then.
class LiveGroundShadow : public QObject {
    Q_OBJECT

public:
    explicit LiveGroundShadow(CurrentWorkspace& workspace);

    /// Returns the latest shadow, or null, and sees that a newer one is made if the scene has changed.
    std::shared_ptr<const GroundShadow> shadowFor(const Frame& frame);
    /// Frees the shadow, and makes none until it is asked for again.
    void forget();

signals:
    void changed();

private:
    struct Step {
        std::shared_ptr<const TraceScene> scene;
        std::shared_ptr<const GroundShadow> shadow;
    };

    bool isStale() const;
    void startStep();
    void finishStep();

    CurrentWorkspace& m_workspace;
    Camera m_camera;
    Lighting m_wantedLighting = Lighting::Scene;
    Lighting m_lighting = Lighting::Scene; ///< The lighting of the last snapshot.
    EvaluatedScene::Revision m_revision;
    QTimer m_delay;
    Job<Step> m_job;
    bool m_isFine = false; ///< The running job, or else the shadow, is the fine one.
    bool m_hasFailed = false;
    Step m_latest;
};

} // namespace patina
