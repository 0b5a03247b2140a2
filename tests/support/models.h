#pragma once

#include "core/geometry/box.h"
#include "tests/support/scenes.h"

namespace patina::test {

/// The document of a model's file, read as the program reads it.
std::unique_ptr<Document> imported(const QString& path);

/// In the order of the file, each once.
std::vector<Node*> nodesOfType(Document& document, Id type);
/// Throws unless there is exactly one.
Node& onlyNode(Document& document, Id type);

Box boundsOf(Document& document);

template <typename T> QByteArray bytesOf(std::initializer_list<T> numbers)
{
    return {reinterpret_cast<const char*>(numbers.begin()), static_cast<qsizetype>(numbers.size() * sizeof(T))};
}

/// Writes a .gltf whose JSON has these members, with ' for ". Buffer view n holds the nth of `views`.
QString writeGltf(const Folder& folder, const QByteArray& members, const QByteArrayList& views = {});

} // namespace patina::test
