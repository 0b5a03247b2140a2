#include "ui/shell/page_server.h"

#include "tests/support/scenes.h"

#include <QSignalSpy>
#include <QTcpSocket>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray answerTo(const PageServer& server, const QByteArray& target)
{
    QTcpSocket socket;
    QSignalSpy closed(&socket, &QTcpSocket::disconnected);
    socket.connectToHost(QHostAddress::LocalHost, server.url().port());
    socket.write("GET " + target + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
    closed.wait();
    return socket.readAll();
}

} // namespace

class PageServerTest : public QObject {
    Q_OBJECT

private slots:
    void servesThePageAndItsFilesAlone()
    {
        const Folder folder;
        folder.write("my page#1_files/scene.x3d", "<X3D/>");
        folder.write("notes.txt", "private");
        QVERIFY(QFile::link(folder.path("notes.txt"), folder.path("my page#1_files/link.png")));
        const PageServer server(folder.write("my page#1.html", "<html>"), nullptr);
        QCOMPARE(server.url().host(), "127.0.0.1");

        const QByteArray page = server.url().path(QUrl::FullyEncoded).toUtf8();
        const QByteArray root = page.left(page.lastIndexOf('/') + 1);
        VERIFY_CONTAINS(answerTo(server, page), "Content-Type: text/html");
        QVERIFY(answerTo(server, root + "my%20page%231_files/scene.x3d?_=1").endsWith("\r\n\r\n<X3D/>"));
        for (const QByteArray& target : QByteArrayList{
                 root + "notes.txt", root + "my%20page%231_files/../notes.txt", root + "my%20page%231_files/link.png",
                 root + folder.path("notes.txt").toUtf8(), root, "/my%20page%231.html"})
            QVERIFY2(answerTo(server, target).startsWith("HTTP/1.1 404"), target);
    }
};

PATINA_TEST(page_server_test, PageServerTest, QCoreApplication)
#include "page_server_test.moc"
