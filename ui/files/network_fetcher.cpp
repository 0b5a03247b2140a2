#include "files/network_fetcher.h"

#include "io/downloader.h"

#include <QtConcurrentRun>

#include <algorithm>
#include <set>
#include <utility>

namespace patina {

NetworkFetcher::NetworkFetcher(Workspace& workspace)
    : m_workspace(workspace), m_cancelled(std::make_shared<std::atomic<bool>>(false))
{
    connect(&m_fetching, &QFutureWatcherBase::finished, this, &NetworkFetcher::deliver);
    connect(&workspace.document(), &Document::aboutToReset, this, [this] {
        m_allowed = m_asked = false;
        *m_cancelled = true;
        emit m_workspace.noticeWithdrawn("network");
    });
}

NetworkFetcher::~NetworkFetcher()
{
    *m_cancelled = true;
    m_fetching.waitForFinished();
}

void NetworkFetcher::allow()
{
    m_allowed = true;
    emit m_workspace.noticeWithdrawn("network");
    fetch();
}

void NetworkFetcher::attendTo(const Problems& problems)
{
    if (m_allowed) {
        fetch();
        return;
    }
    if (std::ranges::none_of(problems, &Problem::needsNetwork) || std::exchange(m_asked, true))
        return;
    QStringList hosts;
    for (const QUrl& url : m_workspace.document().expansion().assets().resolver().wanted())
        hosts << url.host();
    hosts.removeDuplicates();
    const QString others = hosts.size() > 3 ? QString(" and %1 more").arg(hosts.size() - 3) : "";
    emit m_workspace.noticePosted({"network",
                                   QString("This scene uses files from %1%2.").arg(hosts.mid(0, 3).join(", "), others),
                                   {{"Fetch them", [this] { allow(); }}}});
}

void NetworkFetcher::fetch()
{
    const std::set<QUrl> urls = m_workspace.document().expansion().assets().resolver().wanted();
    if (!m_allowed || urls.empty() || m_fetching.isRunning())
        return;
    m_cancelled = std::make_shared<std::atomic<bool>>(false);
    m_fetching.setFuture(
        QtConcurrent::run([urls, cancelled = m_cancelled] { return downloadAll(urls, {}, cancelled.get()); }));
}

void NetworkFetcher::deliver()
{
    if (*m_cancelled) {
        fetch();
        return;
    }
    Document& document = m_workspace.document();
    for (auto& [url, download] : m_fetching.result())
        document.expansion().assets().resolver().addDownload(url, std::move(download));
    document.refreshIncludes();
}

} // namespace patina
