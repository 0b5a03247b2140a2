#pragma once

#include <QTcpServer>
#include <QUrl>

namespace patina {

/// Serves an exported web page to a browser on this computer, since browsers will not load a scene from a file: URL.
/// It serves nothing but the page and the files in its own folder, and only under an address that cannot be guessed.
class PageServer : public QObject {
public:
    /// Throws FileError.
    PageServer(const QString& page, QObject* parent);

    QUrl url() const;

private:
    void answer(QTcpSocket& socket) const;
    /// Empty for anything that is not served.
    QString fileAt(const QByteArray& target) const;

    QTcpServer m_server;
    QString m_page;
    QString m_secret;
};

} // namespace patina
