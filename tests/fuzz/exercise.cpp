#include "tests/fuzz/exercise.h"

#include "core/assets/tga_image.h"
#include "core/base/files.h"
#include "core/check/checker.h"
#include "core/exchange/readers/model_readers.h"
#include "core/exchange/saving/saving.h"
#include "core/geometry/mesh_builder.h"
#include "core/play/player.h"
#include "core/scene/graph.h"

#include <QFile>
#include <QTemporaryDir>

namespace patina::test {
namespace {

Scene sceneFrom(const QByteArray& bytes, const QString& path)
{
    if (!path.endsWith(".html") && !path.endsWith(".iv"))
        return parseScene(bytes, path);
    if (QFile file(path); file.open(QIODevice::WriteOnly))
        file.write(bytes);
    return readModel(path);
}

void readBack(const Scene& scene, const QByteArray& written, const QString& path)
{
    // In its own encoding, a file is saved with the syntax errors that it had.
    const bool keepsSyntaxErrors = scene.source && Format::ofName(path).value_or(Format()).encoding == scene.encoding;
    try {
        parseScene(written, path, {.isStrict = !keepsSyntaxErrors});
    } catch (const FileError& error) {
        throw std::logic_error("what was written cannot be read: " + problemOf(error).line());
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

bool exercise(const QByteArray& bytes, const QString& name)
{
    static const QTemporaryDir folder;
    const QString path = folder.filePath(name);
    bool wasSaved = false;
    try {
        if (path.endsWith(".tga"))
            return isTga(bytes) && decodeImage(bytes, path);
        Document document(sceneFrom(bytes, path), path);
        checkDocument(document);
        if (!document.expansion().limitError(*document.content()).empty())
            return false;
        buildMeshes(document);
        Player(document).seek(0.25);

        const Scene& scene = document.scene();
        if (scene.source && !scene.source->storage().gzip && encodeScene(scene, {scene.encoding}).bytes() != bytes)
            throw std::logic_error("saving an untouched scene changed it");
        wasSaved = true;
        const std::array others{"other.x3d", "other.x3dv", "other.x3dj", "other.wrl"};
        const QString other = folder.filePath(others.at(qHash(bytes, 0) % others.size()));
        readBack(scene, exportDocument(document, other).bytes(), other);
    } catch (const FileError&) {
        // Another encoding may refuse what it cannot hold.
        return wasSaved;
    }
    return true;
}

} // namespace patina::test
