#pragma once

#include "core/edit/bake/bake_edits.h"
#include "core/jobs/job.h"

#include <QObject>
#include <QTimer>

namespace patina {

class BakePreview;
class Baker;
class Workspace;

/// Bakes a workspace's scene in the background, and tells when its bake is out of date. The scene can be edited
/// meanwhile, and changes only when a bake is finished.
class Baking : public QObject {
    Q_OBJECT

public:
    explicit Baking(Workspace& workspace);

    /// Those of the bake that is running, or else those of the scene's bake, if it has one.
    std::optional<BakeSettings> settings() const;
    BakeState state();
    bool isRunning() const { return m_isRunning; }
    float progress() const { return m_progress; }
    /// What the latest bake has left out, and its other notes.
    const std::vector<LeftOut>& leftOut() const { return m_leftOut; }
    const std::vector<std::string>& notes() const { return m_notes; }
    /// The lights of the latest bake that still draw shadows of their own as well.
    Value::Nodes lightsWithShadows() const;

    void start(BakeSettings settings);
    /// Bakes with the settings of the scene's bake.
    void redo();
    void cancel();
    void remove();
    /// Embeds the Inlines, or unpacks the prototype instances, that the latest bake has left out, and bakes again.
    void takeIn(LeftOut::Reason reason);
    /// The nodes that the latest bake has left out for a reason.
    std::vector<Path> pathsLeftOut(LeftOut::Reason reason) const;

signals:
    void changed();
    void progressed();

private:
    struct Step {
        std::shared_ptr<Baker> baker;
        Bake bake;
    };

    void startJob();
    JobListener listenerFor(void (Baking::*next)(), float from, float to);
    void showRough();
    void finish();
    void postProgress();
    void keepReport(const Bake& bake);
    void follow(bool structureChanged);
    void checkState();
    void keepingSelection(const std::function<void()>& edit);

    Workspace& m_workspace;
    BakePreview& m_preview;
    BakeSettings m_settings;
    Job<Step> m_job;
    bool m_isRunning = false;
    bool m_isEdited = false; ///< The scene has been edited since the job began.
    float m_progress = 0;
    QTimer m_restartDelay;
    QTimer m_checkDelay;
    std::optional<BakeState> m_state; ///< It is found when it is first asked for.
    std::vector<LeftOut> m_leftOut;
    std::map<LeftOut::Reason, std::vector<std::weak_ptr<Node>>> m_nodesLeftOut;
    std::vector<std::string> m_notes;
    std::vector<std::weak_ptr<Node>> m_lightsWithShadows;
    std::string m_reportedFingerprint;
    bool m_postsProgress = false; ///< The bake was started from a notice, so the panel may not be showing.
};

} // namespace patina
