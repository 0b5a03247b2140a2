#include "tests/support/browser.h"

#include <QDeadlineTimer>
#include <QJsonDocument>
#include <QStandardPaths>
#include <QThread>
#include <QUrl>

namespace patina::test {
namespace {

constexpr int patience = 120'000;

} // namespace

QString Browser::program()
{
    return QStandardPaths::findExecutable("chromium");
}

Browser::Browser(const QString& file, QSize size)
{
    // Chromium reads commands from descriptor 3, and answers on 4. Its sandbox does not start in a container.
    m_process.start("sh", {"-c", R"(exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1)", program(), "--headless",
                           "--no-sandbox", "--remote-debugging-pipe", "--use-angle=swiftshader",
                           "--enable-unsafe-swiftshader", "--no-first-run", "--disable-background-networking",
                           "--disable-component-update", "--disable-dev-shm-usage", "--no-proxy-server",
                           "--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir=" + m_profile.path()});
    const QJsonValue target = send("Target.createTarget", {{"url", "about:blank"}})["targetId"];
    m_session = send("Target.attachToTarget", {{"targetId", target}, {"flatten", true}})["sessionId"].toString();
    send("Emulation.setDeviceMetricsOverride",
         {{"width", size.width()}, {"height", size.height()}, {"deviceScaleFactor", 1}, {"mobile", false}});
    send("Page.navigate", {{"url", QUrl::fromLocalFile(file).toString()}});
}

Browser::~Browser()
{
    m_process.write(QByteArray(R"({"id":0,"method":"Browser.close"})") + '\0');
    if (!m_process.waitForFinished(10'000))
        m_process.kill();
}

QJsonObject Browser::send(const QString& method, const QJsonObject& parameters)
{
    QJsonObject command{{"id", ++m_lastId}, {"method", method}, {"params", parameters}};
    if (!m_session.isEmpty())
        command["sessionId"] = m_session;
    m_process.write(QJsonDocument(command).toJson(QJsonDocument::Compact) + '\0');
    while (m_received.contains('\0') || m_process.waitForReadyRead(patience)) {
        m_received += m_process.readAllStandardOutput();
        const qsizetype end = m_received.indexOf('\0');
        const QJsonObject answer = end < 0 ? QJsonObject() : QJsonDocument::fromJson(m_received.first(end)).object();
        m_received.remove(0, end + 1);
        if (answer["id"] == m_lastId)
            return answer["result"].toObject();
    }
    throw std::runtime_error("Chromium did not answer " + method.toStdString());
}

QJsonValue Browser::evaluate(const QString& script)
{
    return send("Runtime.evaluate", {{"expression", script}, {"returnByValue", true}, {"awaitPromise", true}})["result"]
        .toObject()
        .value("value");
}

bool Browser::waitFor(const QString& condition)
{
    for (const QDeadlineTimer deadline(patience); !deadline.hasExpired(); QThread::msleep(100)) {
        if (evaluate(condition).toBool())
            return true;
    }
    return false;
}

QImage Browser::screenshot()
{
    return QImage::fromData(QByteArray::fromBase64(send("Page.captureScreenshot")["data"].toString().toLatin1()));
}

} // namespace patina::test
