#pragma once

#include "core/scene/scene.h"

namespace patina {

// How patina-import hands a scene to the program that started it: any number of progress records, and then a scene or
// an error. Both are of one build on one computer, so numbers go as they lie in memory. It is never stored.

QByteArray progressRecord(float share);
QByteArray errorRecord(const FileError& error);
/// For a scene of standard nodes, with no source text.
QByteArray sceneRecord(const Scene& scene);

/// Removes the progress records from the start of the bytes, and gives the last share.
std::optional<float> takeProgress(QByteArray& bytes);
/// Reserves about the size of the record that the bytes start.
void makeRoomForRecord(QByteArray& start);
/// Nothing if the record is cut short. Throws FileError if it is an error.
std::optional<Scene> sceneOfRecord(const QByteArray& bytes);

} // namespace patina
