#pragma once

#include "ui/workspace/workspace.h"

#include <QFutureWatcher>

#include <atomic>
#include <map>

namespace patina {

/// Fetches a scene's http(s) URLs on a worker thread, once the user has agreed for that scene.
class NetworkFetcher : public QObject {
    Q_OBJECT

public:
    explicit NetworkFetcher(Workspace& workspace);
    ~NetworkFetcher() override;

    void allow();

private:
    /// Fetches what the scene has come to want, or asks whether it may.
    void attendToProblems();
    void fetch();
    void deliver();

    Workspace& m_workspace;
    QFutureWatcher<std::map<QUrl, Download>> m_fetching;
    std::shared_ptr<std::atomic<bool>> m_cancelled;
    bool m_allowed = false;
    bool m_asked = false;
};

} // namespace patina
