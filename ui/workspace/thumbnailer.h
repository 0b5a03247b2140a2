#pragma once

#include "ui/workspace/thumbnail_store.h"

#include <QImage>
#include <QObject>
#include <QThread>

#include <atomic>
#include <memory>
#include <mutex>

namespace patina {

class PictureMaker;

/// Renders small pictures on a thread and an OpenGL context of its own, so that the window never waits for one.
class Thumbnailer : public QObject {
    Q_OBJECT

public:
    struct Job {
        std::size_t key;
        QByteArray file; ///< A scene of its own, so that nothing is shared between the threads.
        QString path; ///< What its URLs are relative to.
        QSize size;
        bool isMaterial = true; ///< Its first Appearance is shown on a ball; otherwise the scene is shown as it is.
        bool isKept = false; ///< Between runs. For one that is built in, and so reads no other file.
    };

    Thumbnailer();
    ~Thumbnailer() override;

    /// The latest is done first, as that is what is in view. Without OpenGL none is.
    void request(Job job);

signals:
    void ready(std::size_t key, const QImage& picture);

private:
    bool start();
    void renderNext();

    const ThumbnailStore m_store;
    QThread m_thread;
    QObject m_inThread;
    std::unique_ptr<PictureMaker> m_maker;
    bool m_tried = false;
    std::mutex m_mutex;
    std::vector<Job> m_jobs;
};

} // namespace patina
