#pragma once

#include "core/jobs/job.h"
#include "ui/workspace/workspace.h"

#include <map>

namespace patina {

/// Fetches a scene's http(s) URLs in the background, once the user has agreed for that scene.
class NetworkFetcher : public QObject {
    Q_OBJECT

public:
    explicit NetworkFetcher(Workspace& workspace);

    void allow();

private:
    /// Fetches the URLs that the scene now needs, or asks the user for permission.
    void onProblemsChanged();
    void fetch();
    void deliver();

    Workspace& m_workspace;
    Job<std::map<QUrl, Download>> m_fetching;
    bool m_allowed = false;
    bool m_asked = false;
};

} // namespace patina
