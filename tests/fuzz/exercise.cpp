#include "fuzz/exercise.h"

#include "check/checker.h"
#include "edit/saving.h"
#include "exchange/xml3d_import.h"
#include "geometry/mesh_builder.h"
#include "io/storage.h"
#include "play/player.h"
#include "scene/graph.h"

#include <QFile>
#include <QTemporaryDir>

namespace patina::test {
namespace {

Scene sceneFrom(const QByteArray& bytes, const QString& path)
{
    if (!path.endsWith(".html"))
        return parseScene(bytes, path);
    if (QFile file(path); file.open(QIODevice::WriteOnly))
        file.write(bytes);
    return importXml3d(path);
}

void readBack(const QByteArray& written, const QString& path)
{
    try {
        parseScene(written, path);
    } catch (const FileError& error) {
        throw std::logic_error("what was written cannot be read: " + error.problem().line());
    }
}

void buildMeshes(Document& document)
{
    visitNodes(*document.content(), [&](const Node& node) {
        NodeReader reader(document.expansion());
        const Mesh mesh = buildMesh(node, reader);
        if (std::ranges::any_of(mesh.indices, [&](std::uint32_t index) { return index >= mesh.positions.size(); }))
            throw std::logic_error("a mesh has an index with no vertex");
        return true;
    });
}

} // namespace

void exercise(const QByteArray& bytes, const QString& name)
{
    static const QTemporaryDir folder;
    const QString path = folder.filePath(name);
    try {
        Document document(sceneFrom(bytes, path), path);
        checkDocument(document);
        if (!document.expansion().excess(*document.content()).empty())
            return;
        buildMeshes(document);
        Player(document).seek(0.25);

        const Scene& scene = document.scene();
        if (scene.source && !scene.source->storage().gzip && encodeScene(scene, {scene.encoding}).bytes != bytes)
            throw std::logic_error("saving an untouched scene changed it");
        const std::array others{"other.x3d", "other.x3dv", "other.x3dj", "other.wrl"};
        const QString other = folder.filePath(others.at(qHash(bytes, 0) % others.size()));
        readBack(exportDocument(document, other).bytes, other);
    } catch (const FileError&) {
        return;
    }
}

} // namespace patina::test
