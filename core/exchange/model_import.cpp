#include "core/exchange/model_import.h"

#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/base/translation.h"
#include "core/edit/structure/structure_edits.h"
#include "core/edit/structure/upright.h"
#include "core/edit/url_fields.h"
#include "core/exchange/shared/import_process.h"
#include "core/scene/names.h"

#include "core/exchange/shared/map_coordinates.h"
#include "core/formats/file_format.h"
#include <QDir>
#include <QTemporaryDir>

namespace patina {
namespace {

/// The reader takes only files, so content from a data URL or the network is written to a temporary file.
std::optional<Scene> importContent(const QByteArray& content)
{
    const FileFormat* format = formatOfContent(content);
    if (!format || (format->reader != FormatReader::Gltf && format->reader != FormatReader::Vrml1))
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
