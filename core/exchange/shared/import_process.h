#pragma once

#include "core/base/progress.h"
#include "core/scene/scene.h"

#include <chrono>

namespace patina {

/// Where patina-import is. Throws FileError, naming `model`, if it is not installed.
QString importProgram(const QString& model);

/// Has a program read a model, so that a crash in a reader is an error here, and cancelling stops it at once. It is
/// also stopped once it has been silent for `patience`. Throws FileError or Cancelled.
Scene importInProcess(const QString& program, const QString& path, const Progress& proceeds,
                      std::chrono::milliseconds patience);

} // namespace patina
