#pragma once

#include <QTcpServer>
#include <QUrl>

#include <map>

namespace patina::test {

/// A web server on this computer. It answers while the thread that made it runs an event loop.
class LoopbackServer {
public:
    LoopbackServer();

    /// The path "/silent" is never answered, and any that is not served gets 404.
    void serve(const QByteArray& path, const QByteArray& content) { m_files[path] = content; }
    void redirect(const QByteArray& path, const QByteArray& to) { m_redirects[path] = to; }
    QByteArray url(const QByteArray& path) const;
    int requestCount() const { return m_requests; }

private:
    QTcpServer m_server;
    std::map<QByteArray, QByteArray> m_files;
    std::map<QByteArray, QByteArray> m_redirects;
    int m_requests = 0;
};

} // namespace patina::test
