#include "core/exchange/model_import.h"

#include "core/base/files.h"
#include "core/base/gzip.h"
#include "core/base/limits.h"
#include "core/base/translation.h"
#include "core/edit/structure/structure_edits.h"
#include "core/edit/structure/upright.h"
#include "core/edit/url_fields.h"
#include "core/exchange/shared/import_process.h"
#include "core/scene/names.h"
#include "core/x3d/shared/text_file.h"

#include "core/exchange/shared/map_coordinates.h"
#include <QDir>
#include <QTemporaryDir>

namespace patina {
namespace {

bool startsAsVrml1(const QByteArray& content)
{
    // Without its zeros and its byte order mark, UTF-16 has the same bytes for a header.
    const QByteArray start = (isGzip(content) ? gunzipStart(content) : content.left(256)).replace('\0', "");
    const qsizetype hash = start.left(64).indexOf('#');
    const auto isText = [](char c) { return c > ' ' && c < '\x7F'; };
    return hash >= 0 && std::ranges::none_of(start.left(hash), isText) && isInventorText(start.mid(hash).toStdString());
}

/// The reader takes only files, so content from a data URL or the network is written to a temporary file.
std::optional<Scene> importContent(const QByteArray& content)
{
    const bool isGltf = content.startsWith("glTF") || (content.trimmed().startsWith('{') &&
                                                       content.contains("\"asset\"") && !content.contains("\"X3D\""));
    if (!isGltf && !startsAsVrml1(content))
        return std::nullopt;
    const QTemporaryDir folder;
    writeBytes(folder.filePath("model.glb"), content);
    Scene model = importModel(folder.filePath("model.glb"));
    if (!model.sideFiles.isEmpty())
        throw FileError({}, {},
                        trMessage("a downloaded or embedded model is not allowed to read files on this computer"));
    return model;
}

std::optional<Scene> readInlinedModel(const Resource& resource)
{
    const QString path = resource.url.toLocalFile();
    std::optional<Scene> model = resource.content    ? importContent(resource.read())
                                 : isModelFile(path) ? std::optional(importModel(path))
                                                     : std::nullopt;
    if (model) {
        Value::Nodes nodes = model->content().children("children");
        std::erase_if(nodes, [](const NodePtr& node) { return node->string("description") == wholeModelView; });
        model->content().set("children", Value(std::move(nodes)));
        // Other browsers do not shift an inlined model, so the shift is undone to match the scene around it.
        if (Node* shift = mapShiftIn(model->content())) {
            shift->set("translation", vectorValue({}));
            std::erase_if(model->readProblems,
                          [](const Problem& loss) { return loss.text.find(mapShiftName) != std::string::npos; });
        }
    }
    return model;
}

QStringList modelSuffixes()
{
    const QString own = "glb gltf vrm obj ply stl 3mf iv ";
    const QString assimps =
        "3d 3ds ac ac3d acc amf ase ask assbin b3d blend bsp bvh cob csm dae dxf enff fbx hmp ifc ifczip iqm irr "
        "irrmesh lwo lws lxo md2 md3 md5anim md5camera md5mesh mdc mdl mesh mot ms3d ndo nff off ogex pk3 pmx prj "
        "q3o q3s raw scn sib smd step stp ter uc vta x xgl zae zgl";
    return QString(own + assimps).split(' ');
}

/// The tiles of one survey are each shifted to the origin. This puts a later tile in its true place beside the first.
void alignWithEarlierTile(Node& holder, Node& content)
{
    const Node* own = mapShiftIn(holder);
    const Node* earlier = own ? mapShiftIn(content) : nullptr;
    if (!earlier)
        return;
    const glm::dvec3 way = glm::dvec3(earlier->vec3("translation")) - glm::dvec3(own->vec3("translation"));
    if (glm::length(way) < mapDistance)
        setUnlessDefault(holder, "translation", vectorValue(way));
}

} // namespace

bool isArchiveName(const QString& path)
{
    return path.endsWith(".zip", Qt::CaseInsensitive) || path.endsWith(".kmz", Qt::CaseInsensitive);
}

QString modelSuffix(const QString& path)
{
    return QFileInfo(path.endsWith(".gz", Qt::CaseInsensitive) ? path.chopped(3) : path).suffix().toLower();
}

bool isPageName(const QString& path)
{
    return QStringList{"html", "htm", "xhtml", "xml", "xml3d"}.contains(QFileInfo(path).suffix().toLower());
}

QStringList modelPatterns()
{
    QStringList patterns{"*.zip", "*.kmz", "*.html", "*.htm", "*.xhtml", "*.xml", "*.xml3d"};
    for (const QString& suffix : modelSuffixes())
        patterns << "*." + suffix << "*." + suffix + ".gz";
    return patterns;
}

bool isVrml1File(const QString& path)
{
    QFile file(path);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) && startsAsVrml1(file.read(1024));
}

bool isModelFile(const QString& path)
{
    if (isArchiveName(path) || isVrml1File(path))
        return true;
    if (!isPageName(path))
        return modelSuffixes().contains(modelSuffix(path));
    QFile file(path);
    // Without its zeros, UTF-16 has the same bytes for this word.
    return file.open(QIODevice::ReadOnly) && file.readAll().replace('\0', "").toLower().contains("<xml3d");
}

Scene importModel(const QString& path, const Progress& proceeds)
{
    const std::chrono::seconds patience(limits::importSeconds + (QFileInfo(path).size() >> 20));
    return importInProcess(importProgram(path), path, proceeds, patience);
}

void letInlinesNameModels(Document& document)
{
    document.expansion().assets().setModelReader(readInlinedModel);
}

Path insertModel(Document& document, Scene model, const QString& path)
{
    Document imported(std::move(model), path);
    rebaseUrls(imported, document.path().isEmpty() ? QDir::currentPath() : document.folder());
    const NodePtr holder = Node::make("Transform");
    holder->setName(classicName(QFileInfo(path).completeBaseName().toStdString()));
    holder->set("children", imported.content()->value("children"));
    holder->set("statements", imported.content()->value("statements"));
    alignWithEarlierTile(*holder, *document.content());
    Path inserted;
    document.edit(tr("Import %1").arg(QFileInfo(path).fileName()),
                  [&] { inserted = insertNodes(document, {Path(document.content())}, {holder}).at(0); });
    return inserted;
}

} // namespace patina
