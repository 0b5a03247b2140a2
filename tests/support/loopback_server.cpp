#include "tests/support/loopback_server.h"

#include <QNetworkProxy>
#include <QTcpSocket>

namespace patina::test {

LoopbackServer::LoopbackServer()
{
    QNetworkProxy::setApplicationProxy(QNetworkProxy::NoProxy);
    m_server.listen(QHostAddress::LocalHost);
    QObject::connect(&m_server, &QTcpServer::newConnection, &m_server, [this] {
        QTcpSocket* socket = m_server.nextPendingConnection();
        QObject::connect(socket, &QTcpSocket::readyRead, socket, [this, socket] {
            if (!socket->peek(1 << 16).contains("\r\n\r\n"))
                return;
            const QByteArray path = socket->readAll().split(' ').value(1);
            ++m_requests;
            if (path == "/silent")
                return;
            const bool found = m_files.contains(path);
            const QByteArray body = found ? m_files[path] : QByteArray();
            socket->write(QByteArray("HTTP/1.1 ") +
                          (m_redirects.contains(path) ? "302 Found\r\nLocation: " + m_redirects[path]
                                                      : QByteArray(found ? "200 OK" : "404 Not Found")) +
                          "\r\nConnection: close\r\nContent-Length: " + QByteArray::number(body.size()) + "\r\n\r\n" +
                          body);
            socket->disconnectFromHost();
        });
    });
}

QByteArray LoopbackServer::url(const QByteArray& path) const
{
    return "http://127.0.0.1:" + QByteArray::number(m_server.serverPort()) + path;
}

} // namespace patina::test
