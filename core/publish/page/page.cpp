#include "core/publish/page/page.h"

#include "core/base/gzip.h"
#include "core/base/translation.h"
#include "core/publish/draft/made_nodes.h"
#include "core/publish/page/controls.h"
#include "core/publish/page/shader_code.h"

#include <QJsonDocument>

namespace patina {
namespace {

QByteArray pageResource(std::string_view name)
{
    return QByteArray::fromStdString(compactCodeOf(name));
}

QByteArray posterElement(QImage poster, qint64 room)
{
    constexpr int narrowest = 48;
    for (; poster.width() >= narrowest;
         poster = poster.scaledToWidth(poster.width() * 2 / 3, Qt::SmoothTransformation)) {
        const QByteArray webp = lossyBytesOf(poster, "webp", 70);
        const QByteArray bytes = (webp.isEmpty() ? lossyBytesOf(poster, "jpeg", 70) : webp).toBase64();
        if (bytes.size() <= room)
            return "<img id=\"poster\" alt=\"\" src=\"data:image/" + QByteArray(webp.isEmpty() ? "jpeg" : "webp") +
                   ";base64," + bytes + "\">";
    }
    return {};
}

} // namespace

PageMaker::PageMaker(Draft& draft, const PageOptions& options, const QString& usualTitle, qint64 posterRoom)
{
    const bool isX3dom = draft.viewer == Viewer::X3dom;
    const QString title = options.title.isEmpty() ? usualTitle : options.title;
    const QString description =
        options.description.isEmpty() ? tr("%1, as an interactive 3D view").arg(title) : options.description;
    m_parts = {
        {"title", title.toHtmlEscaped().toUtf8()},
        {"heading", options.title.toHtmlEscaped().toUtf8()},
        {"description", description.toHtmlEscaped().toUtf8()},
        {"needsScript", tr("This 3D view needs JavaScript.").toHtmlEscaped().toUtf8()},
        {"style", pageResource("page/page.css")},
        {"poster", posterElement(options.poster, posterRoom)},
        {"viewerFiles", options.viewerFile ? packedViewerFiles(draft, options.viewerFile).toBase64() : QByteArray()},
        {"script", pageResource(isX3dom ? "page/x3dom.js" : "page/x_ite.js") + pageResource("page/page.js")},
    };
    m_settings = {
        {"folder", options.viewerFile ? QString() : publicFolderOf(draft.viewer).toString()},
        {"script", scriptNameOf(draft.viewer)},
        {"gain", draft.tone.gain()},
        {"curve", static_cast<int>(draft.tone.curve)},
        {"viewpoints", viewpointControls(draft)},
        {"animations", animationControls(draft)},
        {"words",
         QJsonObject{
             {"loading", tr("Loading…")},
             {"failed", options.viewerFile
                            ? tr("The 3D view could not be shown. It needs WebGL 2.")
                            : tr("The 3D view could not be shown. It needs WebGL 2 and a connection to the internet.")},
             {"hint", tr("Drag to look around")},
             {"viewpoint", tr("Viewpoint")},
             {"fullScreen", tr("Full screen")}}},
    };
    if (!isX3dom)
        m_settings["sheenCode"] = toQt(sheenTableCode());
    if (!draft.tone.isOff())
        m_settings["toneCode"] = QString::fromUtf8(pageResource("shaders/shared/tone_mapping.glsl")).remove("SHARED ");
}

QByteArray PageMaker::holding(const QByteArray& scene, const QJsonObject& settings) const
{
    QJsonObject all = m_settings;
    for (auto setting = settings.begin(); setting != settings.end(); ++setting)
        all[setting.key()] = setting.value();
    std::map<std::string, QByteArray> parts = m_parts;
    // A "<" in a user's text could end the script element.
    parts["settings"] = QJsonDocument(all).toJson(QJsonDocument::Compact).replace("<", "\\u003c");
    parts["scene"] = scene.isEmpty() ? scene : gzip(scene).toBase64();

    // The places are filled in one pass, so a user's text that looks like one stays as it is.
    const QByteArray frame = readBytes(":/page/page.html");
    QByteArray page;
    qsizetype done = 0;
    for (qsizetype start = frame.indexOf("{{"); start >= 0; start = frame.indexOf("{{", done)) {
        const qsizetype end = frame.indexOf("}}", start);
        page += frame.mid(done, start - done) + parts.at(frame.mid(start + 2, end - start - 2).toStdString());
        done = end + 2;
    }
    return page + frame.mid(done);
}

QString embeddingSnippet(const QString& path, const QString& title)
{
    return QString(
               R"(<iframe src="%1" title="%2" style="width: 100%; aspect-ratio: 3 / 2; border: 0" allow="fullscreen" loading="lazy"></iframe>)")
        .arg(QString::fromLatin1(QUrl::toPercentEncoding(QFileInfo(path).fileName())), title.toHtmlEscaped());
}

} // namespace patina
