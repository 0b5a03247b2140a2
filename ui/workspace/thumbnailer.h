#pragma once

#include "core/jobs/job.h"
#include "ui/workspace/thumbnail_store.h"

#include <QImage>
#include <QObject>

#include <memory>
#include <vector>

namespace patina {

class PictureMaker;

/// Renders small pictures in the background, so that the window never waits for one. One job runs at a time, and
/// borrows the thumbnailer's own OpenGL context.
class Thumbnailer : public QObject {
    Q_OBJECT

public:
    struct Request {
        std::size_t key;
        QByteArray file; ///< A scene of its own, so that nothing is shared between the threads.
        QString path; ///< What its URLs are relative to.
        QSize size;
        bool isMaterial = true; ///< Its first Appearance is shown on a ball; otherwise the scene is shown as it is.
        bool isKept = false; ///< Stored between runs. Only for a built-in scene, which reads no other file.
        /// If it is set, the job calls it to make the scene, and `file` only tells one stored picture from another.
        std::function<QByteArray()> makeScene = {};
    };

    Thumbnailer();
    ~Thumbnailer() override;

    /// The latest request is served first, as its picture is in view. Without OpenGL, none is served.
    void request(Request request);

signals:
    /// The picture is null if the scene cannot be drawn.
    void ready(std::size_t key, const QImage& picture);

private:
    bool hasOpenGl();
    void renderNext();

    const ThumbnailStore m_store;
    std::unique_ptr<PictureMaker> m_maker; ///< Between jobs it belongs to no thread.
    bool m_hasTriedOpenGl = false;
    std::vector<Request> m_waiting;
    Job<QImage> m_rendering;
};

} // namespace patina
