#pragma once

#include "core/schema/node_type.h"

#include <QByteArray>

namespace patina {

/// Returns the kind's name for messages, such as "an image".
std::string kindName(FileKind kind);

/// Judges by the content alone, whatever the file is called.
bool isOfKind(const QByteArray& content, FileKind kind);

} // namespace patina
