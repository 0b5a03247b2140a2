#pragma once

#include "app/command_line.h"

namespace patina {

QCommandLineOption environmentOption();

/// Does what --environment asks, if it is given. A panorama's faces are held in the scene, unless there is a
/// `faceFolder`; then it gives the files that are to be written there. Throws FileError or UsageError.
std::vector<OutputFile> applyEnvironmentOption(const CommandLine& line, Document& document,
                                               const QString& faceFolder = {});

/// For a picture of a model: the light that the editor would give it.
void lightIfModel(Document& document);

} // namespace patina
