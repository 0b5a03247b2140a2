#pragma once

#include "core/geometry/box.h"
#include "tests/support/scenes.h"

namespace patina::test {

/// The document of a model's file, read as the program reads it.
std::unique_ptr<Document> imported(const QString& path);
/// The error line that importing the file gives; empty if it is read.
QString importError(const QString& path);

/// Returns each node of a type once, in the file's order.
std::vector<Node*> nodesOfType(Document& document, Id type);
/// Throws unless there is exactly one.
Node& onlyNode(Document& document, Id type);

Box boundsOf(Document& document);
/// Null if there is no texture, or it cannot be read.
QImage pictureIn(Document& document, const Node* texture);

template <typename T> QByteArray bytesOf(std::initializer_list<T> numbers)
{
    return {reinterpret_cast<const char*>(numbers.begin()), static_cast<qsizetype>(numbers.size() * sizeof(T))};
}

/// Writes a .gltf whose JSON has these members, with ' for ". Buffer view n holds the nth of `views`.
QString writeGltf(const Folder& folder, const QByteArray& members, const QByteArrayList& views = {});

/// A COLLADA file with one mesh, which has a material for each list of corners. `asset` is the content of that element.
QByteArray colladaOf(const QByteArray& asset, const QByteArray& points, const QByteArrayList& triangles);

/// Names and contents.
using ZipEntries = std::vector<std::pair<QByteArray, QByteArray>>;
QByteArray zipOf(const ZipEntries& files);

} // namespace patina::test
