#pragma once

#include "core/base/file_error.h"
#include "core/scene/scene.h"

#include <functional>
#include <span>

// What patina-import sends to the program that started it: records of progress, and then one of an error or a scene.
// Both are of one build on one computer, so numbers go as they lie in memory. Neither holds the whole of a record.

namespace patina {

using ByteSink = std::function<void(std::string_view)>;
/// Fills all of its argument; false at the end of the stream.
using ByteSource = std::function<bool(std::span<char>)>;

void sendProgress(const ByteSink& sink, float share);
void sendError(const ByteSink& sink, const FileError& error);
void sendScene(const ByteSink& sink, const Scene& scene);

/// Nothing if the stream is cut short or damaged. Throws the FileError that it tells of.
std::optional<Scene> receiveScene(const ByteSource& source, const std::function<void(float)>& noteProgress);

} // namespace patina
