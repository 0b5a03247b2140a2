#pragma once

#include "common/notice_bar.h"
#include "list/draw_list.h"
#include "play/player.h"

#include <functional>

namespace patina {

class PictureMaker;
class Thumbnailer;
struct PreparedScene;

/// What is seen at one point of the viewport.
struct ViewSample {
    QColor color;
    std::optional<glm::vec3> point; ///< In the world, if an object is there.
};

using SampleTaker = std::function<void(const ViewSample&)>;

/// What the panels of one window share: the document, what is drawn of it, and the selection.
class Workspace : public QObject {
    Q_OBJECT

public:
    Workspace();
    ~Workspace() override;

    Document& document() { return m_document; }
    Player& player() { return m_player; }
    DrawList& drawList() { return m_drawList; }

    /// Opens a scene in place of the present one, which is freed on another thread.
    void open(std::shared_ptr<PreparedScene> scene);
    /// Whether a drag or the player is changing the scene from frame to frame.
    bool isInMotion() const { return m_document.isInGesture() || m_player.isRunning() || m_isScrubbing; }
    void setScrubbing(bool scrubbing) { m_isScrubbing = scrubbing; }
    /// For previews. Null without OpenGL.
    PictureMaker* pictureMaker();
    Thumbnailer& thumbnailer() { return *m_thumbnailer; }

    const std::vector<Path>& selection() const { return m_selection; }
    void select(std::vector<Path> paths);
    /// The last node selected, or the Scene.
    Path focus() const;

    /// Where the viewport looked from when it last drew.
    const Camera& camera() const { return m_camera; }
    void setCamera(const Camera& camera);

    /// Runs edits; if they are refused, tells the user why and gives false.
    bool attempt(const std::function<void()>& edits);

signals:
    /// Other nodes are selected. It is not sent when the same ones have only moved among their siblings.
    void selectionChanged();
    void cameraChanged();
    void noticePosted(const patina::Notice& notice);
    void noticeWithdrawn(const QString& topic);
    /// Follows Document::wasReset for a scene that has been checked already.
    void openedWith(const patina::Problems& problems);
    void openRequested(const QString& path);
    /// Asks the viewport for the user's next click.
    void sampleRequested(const QString& prompt, const patina::SampleTaker& take);

private:
    void onChange(const Change& change);
    void refreshSelection();
    void offerVersion();

    Document m_document;
    Player m_player; ///< Ahead of the list, so that it hears of an edit first.
    DrawList m_drawList;
    std::vector<Path> m_selection;
    Camera m_camera;
    std::optional<std::unique_ptr<PictureMaker>> m_pictureMaker; ///< Nothing until it is first wanted.
    std::unique_ptr<Thumbnailer> m_thumbnailer;
    Version m_versionNeeded = vrml97; ///< By the step that is being made.
    Version m_versionOffered = vrml97;
    int m_offeredAtStep = 0;
    bool m_isScrubbing = false;
};

} // namespace patina
