#include "ui/shell/page_server.h"

#include "core/base/file_error.h"
#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/exchange/web/collecting.h"

#include <QDir>
#include <QMimeDatabase>
#include <QTcpSocket>
#include <QUuid>

namespace patina {

PageServer::PageServer(const QString& page, QObject* parent)
    : QObject(parent), m_page(QFileInfo(page).absoluteFilePath()), m_secret(QUuid::createUuid().toString(QUuid::Id128))
{
    if (!m_server.listen(QHostAddress::LocalHost))
        throw FileError(page, {}, trMessage("the page cannot be served: %1", m_server.errorString()));
    connect(&m_server, &QTcpServer::newConnection, this, [this] {
        while (QTcpSocket* socket = m_server.nextPendingConnection()) {
            connect(socket, &QTcpSocket::readyRead, this, [this, socket] { answer(*socket); });
            connect(socket, &QTcpSocket::disconnected, socket, &QObject::deleteLater);
        }
    });
}

QUrl PageServer::url() const
{
    QUrl url(QString("http://127.0.0.1:%1").arg(m_server.serverPort()));
    url.setPath('/' + m_secret + '/' + QFileInfo(m_page).fileName(), QUrl::DecodedMode);
    return url;
}

QString PageServer::fileAt(const QByteArray& target) const
{
    const QString path = QUrl::fromPercentEncoding(target.split('?').front());
    const QString start = '/' + m_secret + '/';
    if (!path.startsWith(start))
        return {};
    const QFileInfo file(QFileInfo(m_page).dir().filePath(path.mid(start.size())));
    const QString real = file.canonicalFilePath();
    const QString folder = QFileInfo(folderOfPage(m_page)).canonicalFilePath();
    const bool isServed =
        real == QFileInfo(m_page).canonicalFilePath() || (!folder.isEmpty() && real.startsWith(folder + '/'));
    return isServed && file.isFile() ? real : QString();
}

void PageServer::answer(QTcpSocket& socket) const
{
    constexpr qint64 longestHead = 32 * 1024L;
    const QByteArray head = socket.peek(longestHead);
    if (!head.contains("\r\n\r\n")) {
        if (head.size() == longestHead)
            socket.abort();
        return;
    }
    socket.readAll();
    const QByteArrayList words = head.left(head.indexOf('\r')).split(' ');
    const bool isRead = words.size() == 3 && (words[0] == "GET" || words[0] == "HEAD");
    QFile file(isRead ? fileAt(words[1]) : QString());
    const bool isFound = !file.fileName().isEmpty() && file.open(QIODevice::ReadOnly);
    const QByteArray type =
        isFound ? QMimeDatabase().mimeTypeForFile(file.fileName(), QMimeDatabase::MatchExtension).name().toLatin1()
                : "text/plain";
    socket.write(QByteArray(isFound ? "HTTP/1.1 200 OK" : "HTTP/1.1 404 Not Found") + "\r\nContent-Type: " + type +
                 "\r\nContent-Length: " + QByteArray::number(isFound ? file.size() : 0) +
                 "\r\nCache-Control: no-store\r\nReferrer-Policy: no-referrer\r\nConnection: close\r\n\r\n");
    if (isFound && words[0] == "GET")
        socket.write(file.readAll());
    socket.disconnectFromHost();
}

} // namespace patina
