#include "core/publish/page/viewer_files.h"

#include "core/assets/downloader.h"
#include "core/base/gzip.h"
#include "core/base/translation.h"
#include "core/edit/components.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QStandardPaths>

namespace patina {
namespace {

/// The pages' scripts correct the shaders of these very versions.
const char* versionOf(Viewer viewer)
{
    return viewer == Viewer::X3dom ? "1.8.3" : "15.0.1";
}

/// The components that X_ITE loads only when a scene names them.
constexpr std::string_view separateComponents =
    "Annotation CADGeometry CubeMapTexturing DIS EventUtilities Geometry2D Geospatial HAnim KeyDeviceSensor Layout "
    "NURBS "
    "ParticleSystems Picking RigidBodyPhysics Scripting Text TextureProjection Texturing3D VolumeRendering X_ITE";

QString fontFileOf(const Node* style)
{
    const std::string& face = style ? style->string("style") : "";
    const bool isBold = face.starts_with("BOLD");
    const bool isItalic = face.ends_with("ITALIC");
    const QString weight = isBold ? (isItalic ? "BoldItalic" : "Bold") : isItalic ? "Italic" : "Regular";
    for (const std::string& family : style ? style->strings("family") : Value::Strings()) {
        if (family == "SANS")
            return "PT_Sans/PTSans-" + weight;
        if (family == "TYPEWRITER")
            return QString("Ubuntu/UbuntuMono-") + (isBold ? "B" : "R") + (isItalic ? "I" : "");
        if (family == "SERIF")
            break;
    }
    return "Droid/DroidSerif-" + weight;
}

void addAssetsFor(const Node& node, std::set<QString>& files)
{
    if (node.is(LightKind::Environment))
        files.insert("lib/lut_ggx.png");
    if (node.is("SheenMaterialExtension"))
        files.insert({"lib/lut_charlie.png", "lib/lut_sheen_E.png"});
    if (node.is(MeshKind::Text))
        files.insert({"lib/woff2_decoder.js", "fonts/" + fontFileOf(node.child("fontStyle")) + ".woff2"});
    if (node.is("LineProperties"))
        files.insert("linetype/linetypes.png");
    if (node.is("FillProperties"))
        files.insert(QString("hatching/%1.png").arg(std::clamp(node.integer("hatchStyle"), 1, 19)));
}

} // namespace

QUrl publicFolderOf(Viewer viewer)
{
    return QString(viewer == Viewer::X3dom ? "https://cdn.jsdelivr.net/npm/x3dom@%1/"
                                           : "https://cdn.jsdelivr.net/npm/x_ite@%1/dist/")
        .arg(versionOf(viewer));
}

QString scriptNameOf(Viewer viewer)
{
    return viewer == Viewer::X3dom ? "x3dom.js" : "x_ite.min.js";
}

QStringList viewerFilesFor(Draft& draft)
{
    if (draft.viewer == Viewer::X3dom)
        return {scriptNameOf(draft.viewer)};
    std::set<QString> assets{"lib/mikktspace_bg.wasm"};
    const std::string& profile = draft.scene.root->string("profile");
    for (const std::string_view component : words(separateComponents)) {
        if (declaresComponent(draft.scene, std::string(component)) ||
            Schema::get().levelIn(profile, std::string(component)) > 0)
            assets.insert(QString("components/%1Component.min.js").arg(toQt(component)));
    }
    visitNodes(draft.content(), [&](const Node& node) {
        addAssetsFor(node, assets);
        return true;
    });
    QStringList files{scriptNameOf(draft.viewer), "x_ite.css"};
    for (const QString& asset : assets)
        files << "assets/" + asset;
    return files;
}

ViewerFileReader readerOfFolder(const QString& folder, Viewer viewer)
{
    return [=](const QStringList& paths) {
        const QDir given(folder);
        const QDir home(given.exists(scriptNameOf(viewer)) ? folder : given.filePath("dist"));
        if (!home.exists(scriptNameOf(viewer)))
            throw FileError(folder, {},
                            trMessage("this folder has no %1; choose the unpacked package of %2 %3",
                                      scriptNameOf(viewer), nameOf(viewer), versionOf(viewer)));
        std::map<QString, QByteArray> files;
        for (const QString& path : paths)
            files[path] = readBytes(home.filePath(path));
        return files;
    };
}

ViewerFileReader readerOfServer(const QUrl& folder, const QString& cache)
{
    return [=](const QStringList& paths) {
        std::map<QString, QByteArray> files;
        std::set<QUrl> wanted;
        for (const QString& path : paths) {
            if (!QDir(cache).exists(path))
                wanted.insert(folder.resolved(path));
        }
        const std::map<QUrl, Download> downloads = wanted.empty() ? std::map<QUrl, Download>() : downloadAll(wanted);
        for (const QString& path : paths) {
            const auto download = downloads.find(folder.resolved(path));
            if (download != downloads.end() && !download->second.fault.isEmpty())
                throw FileError(download->first.toString(), {},
                                trMessage("the viewer could not be downloaded: %1", download->second.fault));
            if (download != downloads.end())
                writeAll({OutputFile::of(QDir(cache).filePath(path), download->second.content)});
            files[path] = readBytes(QDir(cache).filePath(path));
        }
        return files;
    };
}

QString viewerCacheOf(Viewer viewer)
{
    return QString("%1/viewers/%2-%3")
        .arg(QStandardPaths::writableLocation(QStandardPaths::CacheLocation), toQt(nameOf(viewer)), versionOf(viewer));
}

QByteArray packedViewerFiles(Draft& draft, const ViewerFileReader& read)
{
    const QStringList paths = viewerFilesFor(draft);
    const std::map<QString, QByteArray> files = read(paths);
    // Both scripts start with a comment that names their version.
    if (!files.at(paths.front()).left(1000).contains(versionOf(draft.viewer)))
        throw FileError(paths.front(), {},
                        trMessage("a page needs version %1 of %2, and this is another", versionOf(draft.viewer),
                                  nameOf(draft.viewer)));
    // One line lists each file's path and length, and the files follow it.
    QJsonArray list;
    QByteArray contents;
    for (const auto& [path, bytes] : files) {
        list << QJsonArray{path, bytes.size()};
        contents += bytes;
    }
    return gzip(QJsonDocument(list).toJson(QJsonDocument::Compact) + '\n' + contents);
}

} // namespace patina
