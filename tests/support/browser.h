#pragma once

#include <QImage>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

namespace patina::test {

/// Headless Chromium with one page, driven through its DevTools pipe. It can reach no host. All functions throw
/// std::runtime_error if the browser does not answer.
class Browser {
public:
    /// The program's path, which is empty if it is not installed.
    static QString program();

    Browser(const QString& file, QSize size);
    ~Browser();

    QJsonValue evaluate(const QString& script);
    /// Returns whether a script's value became true in time.
    bool waitFor(const QString& condition);
    QImage screenshot();

private:
    QJsonObject send(const QString& method, const QJsonObject& parameters = {});

    QTemporaryDir m_profile;
    QProcess m_process;
    QByteArray m_received;
    QString m_session;
    int m_lastId = 0;
};

} // namespace patina::test
