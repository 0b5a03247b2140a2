#include "tests/support/models.h"

#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/model_import.h"
#include "core/scene/graph.h"

namespace patina::test {

std::unique_ptr<Document> imported(const QString& path)
{
    return std::make_unique<Document>(importModel(path), path);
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

} // namespace patina::test
