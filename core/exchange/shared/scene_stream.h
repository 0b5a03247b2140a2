#pragma once

#include "core/base/file_error.h"
#include "core/scene/scene.h"

#include <functional>
#include <span>

// The stream that patina-import sends to the program that started it: progress records, and then an error or a scene.
// Both programs are of one build on one computer, so numbers are sent in their memory layout. Neither program holds a
// whole record in memory.

namespace patina {

using ByteSink = std::function<void(std::string_view)>;
/// Fills the whole span, or returns false at the end of the stream.
using ByteSource = std::function<bool(std::span<char>)>;

void sendProgress(const ByteSink& sink, float share);
void sendError(const ByteSink& sink, const FileError& error);
void sendScene(const ByteSink& sink, const Scene& scene);

/// Returns nothing if the stream is cut short or damaged. If the stream holds an error, throws it as a FileError.
std::optional<Scene> receiveScene(const ByteSource& source, const std::function<void(float)>& noteProgress);

} // namespace patina
