#include "tests/support/models.h"

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/model_import.h"
#include "core/scene/graph.h"

#include <QFile>

#include <zip.h>

namespace patina::test {

std::unique_ptr<Document> imported(const QString& path)
{
    return std::make_unique<Document>(importModel(path), path);
}

QString importError(const QString& path)
{
    try {
        importModel(path);
    } catch (const FileError& error) {
        return QString::fromStdString(problemOf(error).line());
    }
    return {};
}

QImage pictureIn(Document& document, const Node* texture)
{
    const ImagePtr image = texture ? document.expansion().assets().still(*texture) : nullptr;
    return image ? image->pixels() : QImage();
}

std::vector<Node*> nodesOfType(Document& document, Id type)
{
    std::vector<Node*> nodes = nodesInScope(*document.content());
    std::erase_if(nodes, [&](const Node* node) { return !node->is(type); });
    return nodes;
}

Node& onlyNode(Document& document, Id type)
{
    const std::vector<Node*> nodes = nodesOfType(document, type);
    if (nodes.size() != 1)
        throw std::runtime_error("the scene has " + std::to_string(nodes.size()) + " nodes of that type");
    return *nodes.front();
}

QString writeGltf(const Folder& folder, const QByteArray& members, const QByteArrayList& views)
{
    QByteArray buffer;
    QByteArrayList entries;
    for (const QByteArray& view : views) {
        entries << QString("{'buffer': 0, 'byteOffset': %1, 'byteLength': %2}")
                       .arg(buffer.size())
                       .arg(view.size())
                       .toUtf8();
        buffer.append(view).append(-view.size() & 3, 0);
    }
    folder.write("the data.bin", buffer);
    QByteArray json = "{'asset': {'version': '2.0'}, 'buffers': [{'uri': 'the%20data.bin', 'byteLength': " +
                      QByteArray::number(buffer.size()) + "}], ";
    if (!members.contains("'bufferViews'"))
        json += "'bufferViews': [" + entries.join(", ") + "], ";
    return folder.write("model.gltf", QByteArray(json + members + '}').replace('\'', '"'));
}

Box boundsOf(Document& document)
{
    return EvaluatedScene(document).bounds();
}

QByteArray colladaOf(const QByteArray& asset, const QByteArray& points, const QByteArrayList& triangles)
{
    const qsizetype count = points.count(' ') + 1;
    QByteArray text =
        "<COLLADA version='1.4.1'><asset>" + asset +
        "</asset><library_geometries><geometry id='g'><mesh><source id='p'><float_array id='a' count='" +
        QByteArray::number(count) + "'>" + points +
        "</float_array><technique_common><accessor source='#a' stride='3' count='" + QByteArray::number(count / 3) +
        "'><param name='X'/><param name='Y'/><param name='Z'/></accessor></technique_common></source><vertices "
        "id='v'><input semantic='POSITION' source='#p'/></vertices>";
    for (qsizetype i = 0; i < triangles.size(); ++i)
        text += "<triangles count='1' material='m" + QByteArray::number(i) +
                "'><input semantic='VERTEX' source='#v' offset='0'/><p>" + triangles[i] + "</p></triangles>";
    return text + "</mesh></geometry></library_geometries><library_visual_scenes><visual_scene "
                  "id='s'><node><instance_geometry url='#g'/></node></visual_scene>"
                  "</library_visual_scenes><scene><instance_visual_scene url='#s'/></scene></COLLADA>";
}

QByteArray zipOf(const ZipEntries& files)
{
    const Folder folder;
    zip_t* archive = zip_open(QFile::encodeName(folder.path("a.zip")), ZIP_CREATE, nullptr);
    for (const auto& [name, bytes] : files)
        zip_file_add(archive, name, zip_source_buffer(archive, bytes.constData(), bytes.size(), 0), 0);
    zip_close(archive);
    return folder.read("a.zip");
}

} // namespace patina::test
