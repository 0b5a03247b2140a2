#include "ui/workspace/network_fetcher.h"

#include "core/assets/downloader.h"

#include <algorithm>
#include <set>
#include <utility>

namespace patina {

NetworkFetcher::NetworkFetcher(Workspace& workspace) : m_workspace(workspace)
{
    connect(&workspace.problems(), &ProblemList::changed, this, &NetworkFetcher::onProblemsChanged);
    onProblemsChanged();
}

void NetworkFetcher::allow()
{
    m_allowed = true;
    m_workspace.notices().withdraw("network");
    fetch();
}

void NetworkFetcher::onProblemsChanged()
{
    if (m_allowed) {
        fetch();
        return;
    }
    if (std::ranges::none_of(m_workspace.problems().all(), &Problem::needsNetwork) || m_asked)
        return;
    m_asked = true;
    QStringList hosts;
    for (const QUrl& url : m_workspace.document().expansion().assets().resolver().wanted())
        hosts << url.host();
    hosts.removeDuplicates();
    const int others = static_cast<int>(hosts.size()) - 3;
    const QString text = others > 0 ? tr("This scene uses files from %1 and %n more.", nullptr, others)
                                    : tr("This scene uses files from %1.");
    m_workspace.notices().post({.topic = "network",
                                .text = text.arg(hosts.mid(0, 3).join(", ")),
                                .choices = {{tr("Download them"), [this] { allow(); }}},
                                .isAboutFile = true});
}

void NetworkFetcher::fetch()
{
    const std::set<QUrl> urls = m_workspace.document().expansion().assets().resolver().wanted();
    if (!m_allowed || urls.empty() || !m_fetching.isEmpty())
        return;
    m_fetching = {[urls](const Progress& proceeds) { return downloadAll(urls, {}, proceeds); },
                  {this, [this] { deliver(); }}};
}

void NetworkFetcher::deliver()
{
    Document& document = m_workspace.document();
    for (auto& [url, download] : m_fetching.take())
        document.expansion().assets().resolver().addDownload(url, std::move(download));
    document.refreshIncludes();
}

} // namespace patina
