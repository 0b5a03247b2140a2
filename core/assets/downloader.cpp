#include "core/assets/downloader.h"

#include "core/base/translation.h"

#include <QEventLoop>
#include <QNetworkAccessManager>
#include <QNetworkReply>
#include <QTimer>

namespace patina {

std::map<QUrl, Download> downloadAll(const std::set<QUrl>& urls, DownloadLimits limits, const Progress& proceeds)
{
    std::map<QUrl, Download> downloads;
    QEventLoop loop;
    QNetworkAccessManager network;
    std::size_t running = urls.size();
    QTimer watch;
    watch.start(std::chrono::milliseconds(100));

    for (const QUrl& url : urls) {
        Download& download = downloads[url];
        // Qt's default policy follows redirects only to http and https, and never down from https.
        QNetworkReply* reply = network.get(QNetworkRequest(url));
        const auto stop = [reply, &download](const QString& cause) {
            if (reply->isRunning()) {
                download.fault = cause;
                reply->abort();
            }
        };
        QTimer::singleShot(limits.time, reply, [=] {
            stop(tr("no complete answer within %1 s").arg(static_cast<double>(limits.time.count()) / 1000));
        });
        QObject::connect(&watch, &QTimer::timeout, reply, [stop, &proceeds, &running, &urls] {
            if (proceeds && !proceeds(1 - static_cast<float>(running) / static_cast<float>(urls.size())))
                stop(tr("cancelled"));
        });
        QObject::connect(reply, &QNetworkReply::readyRead, reply, [=, &download] {
            download.content += reply->readAll();
            if (static_cast<std::size_t>(download.content.size()) > limits.bytes) {
                download.fault = tr("larger than the limit of %1 bytes").arg(limits.bytes);
                stop(download.fault);
            }
        });
        QObject::connect(reply, &QNetworkReply::finished, &loop, [reply, &download, &running, &loop] {
            if (download.fault.isEmpty() && reply->error() != QNetworkReply::NoError)
                download.fault = reply->errorString();
            if (!download.fault.isEmpty())
                download.content.clear();
            if (reply->url() != reply->request().url())
                download.redirectedTo = reply->url().adjusted(QUrl::RemoveFragment);
            if (--running == 0)
                loop.quit();
        });
    }
    if (running > 0)
        loop.exec();
    return downloads;
}

} // namespace patina
