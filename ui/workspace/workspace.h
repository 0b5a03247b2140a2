#pragma once

#include "core/document/document.h"
#include "core/evaluate/camera.h"
#include "core/jobs/job.h"
#include "core/scene/path.h"
#include "ui/widgets/notices.h"
#include "ui/workspace/problem_list.h"
#include "ui/workspace/version_offer.h"

#include <QTimer>

#include <functional>

namespace patina {

class Baking;
class Bindings;
class DiskWatcher;
class DrawList;
class EvaluatedScene;
class FacePicking;
class HiddenObjects;
class HoverPreview;
class NetworkFetcher;
class PanoramaLoader;
class PictureMaker;
class Player;
class Previews;
class Projections;
class Recovery;
class SkyMaker;
class Thumbnailer;
class ViewSampling;
struct PreparedScene;

/// Runs `work`. If that throws, gives the reason as a sentence for the user.
std::optional<QString> failureOf(const std::function<void()>& work);

/// One open scene, with all that belongs to it alone: its document, player, draw list, selection and problems, and the
/// helpers that watch its files, keep its recovery copy, fetch its URLs and cut its panoramas.
class Workspace : public QObject {
    Q_OBJECT

public:
    /// The scene must belong to this thread or to none.
    Workspace(std::unique_ptr<PreparedScene> scene, Previews& previews);
    /// The scene is freed on another thread, as a large one takes long.
    ~Workspace() override;

    Document& document() const { return m_document; }
    /// The file that the scene came from: its own, or else the first model that was imported into it. It may be empty.
    const QString& originPath() const { return m_document.path().isEmpty() ? m_firstImport : m_document.path(); }
    void noteImport(const QString& path) { m_firstImport = m_firstImport.isEmpty() ? path : m_firstImport; }
    Player& player() const;
    DrawList& drawList() const;
    EvaluatedScene& evaluated() const;
    Bindings& bindings() const;
    /// The bound nodes that are not the first of their kind.
    std::vector<Path> chosenBindables() const;
    HiddenObjects& hiddenObjects() const { return m_hiddenObjects; }
    HoverPreview& hoverPreview() const { return m_hoverPreview; }
    /// They show while this scene's tab is in front.
    Notices& notices() { return m_notices; }
    ProblemList& problems() { return m_problems; }
    VersionOffer& versionOffer() { return m_versionOffer; }
    PanoramaLoader& panoramas() const { return *m_panoramas; }
    SkyMaker& sky() const { return *m_sky; }
    FacePicking& facePicking() const { return *m_facePicking; }
    ViewSampling& sampling() const { return *m_sampling; }
    Projections& projections() const { return *m_projections; }
    Baking& baking() const { return *m_baking; }

    /// Starts the next three helpers. Call it when the scene is first shown.
    void start();
    /// Stops them and the player, and removes the recovery copy.
    void close();
    DiskWatcher& diskWatcher() const { return *m_diskWatcher; }
    Recovery& recovery() const { return *m_recovery; }
    NetworkFetcher& network() const { return *m_network; }

    /// A scene behind another tab does not play, and changes to its files wait.
    bool isInFront() const { return m_isInFront; }
    void setInFront(bool inFront);

    /// Whether a drag or the player is changing the scene from frame to frame.
    bool isInMotion() const;
    void setScrubbing(bool scrubbing) { m_isScrubbing = scrubbing; }
    /// For previews. Null without OpenGL.
    PictureMaker* pictureMaker();
    Thumbnailer& thumbnailer();

    const std::vector<Path>& selection() const { return m_selection; }
    void select(std::vector<Path> paths);
    /// The last node selected, or the Scene.
    Path focus() const;

    /// Where the viewport looked from when it last drew.
    const Camera& camera() const { return m_camera; }
    void setCamera(const Camera& camera);

    /// Runs edits; if they are refused or fail, tells the user why and gives false.
    bool attempt(const std::function<void()>& edits);

signals:
    /// Other nodes are selected. It is not sent when the same ones have only moved among their siblings.
    void selectionChanged();
    void cameraChanged();
    void cameToFront();
    void closed();

private:
    void refreshSelection();
    void noteBindings();
    /// Transfers the selection and the bindings to the scene that has replaced the previous one.
    void restoreSelectionAndBindings();

    std::unique_ptr<PreparedScene> m_scene;
    Document& m_document;
    HiddenObjects& m_hiddenObjects;
    HoverPreview& m_hoverPreview;
    Previews& m_previews;
    Notices m_notices;
    ProblemList m_problems;
    VersionOffer m_versionOffer{*this};
    std::unique_ptr<DiskWatcher> m_diskWatcher;
    std::unique_ptr<Recovery> m_recovery;
    std::unique_ptr<NetworkFetcher> m_network;
    std::unique_ptr<PanoramaLoader> m_panoramas;
    std::unique_ptr<SkyMaker> m_sky;
    std::unique_ptr<FacePicking> m_facePicking;
    std::unique_ptr<ViewSampling> m_sampling;
    std::unique_ptr<Projections> m_projections;
    std::unique_ptr<Baking> m_baking;
    QTimer m_pickingDelay;
    Job<void> m_pickingPreparation;
    std::vector<Path> m_selection;
    std::vector<Path> m_bound; ///< The bound nodes, while the scene is being replaced.
    Camera m_camera;
    QString m_firstImport;
    bool m_isInFront = true;
    bool m_isScrubbing = false;
};

} // namespace patina
