#pragma once

#include "core/base/progress.h"
#include "core/scene/scene.h"

#include <chrono>

namespace patina {

/// Returns the path of patina-import. Throws a FileError that names `model` if the program is not installed.
QString importProgram(const QString& model);

/// Runs a program to read a model, so that a crash in a reader is only an error here, and cancelling stops the reader
/// at once. The program is also stopped if it sends nothing for `patience`. Throws FileError or Cancelled.
Scene importInProcess(const QString& program, const QString& path, const Progress& proceeds,
                      std::chrono::milliseconds patience);

} // namespace patina
