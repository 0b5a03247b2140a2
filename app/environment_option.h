#pragma once

#include "app/command_line.h"

namespace patina {

QCommandLineOption environmentOption();

/// Does what --environment asks, if it is given. Throws FileError or UsageError.
void applyEnvironmentOption(const CommandLine& line, Document& document);

/// Gives an imported model the light that the editor would give it.
void lightIfModel(Document& document);

} // namespace patina
