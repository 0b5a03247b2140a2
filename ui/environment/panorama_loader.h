#pragma once

#include "edit/environment/panorama.h"
#include "workspace.h"

#include <QFutureWatcher>

#include <map>

namespace patina {

/// Puts image files on the bound background: faces by their names, or one whole picture, which it cuts on another
/// thread.
class PanoramaLoader : public QObject {
    Q_OBJECT

public:
    PanoramaLoader(Workspace& workspace, QObject* parent);
    ~PanoramaLoader() override;

    /// `target` is the face that they were dropped on, if any.
    void load(const QStringList& files, std::optional<Face> target);
    void cancel() { m_watcher.cancel(); }

    static constexpr int stepCount = 7;

signals:
    /// From 0 to stepCount, which is also sent when it fails or is cancelled.
    void progressed(int step);

private:
    struct Outcome {
        std::map<Face, QString> files;
        QString error;
    };

    void cut(const QString& file, PanoramaLayout layout);
    void finish();

    Workspace& m_workspace;
    QFutureWatcher<Outcome> m_watcher;
};

} // namespace patina
