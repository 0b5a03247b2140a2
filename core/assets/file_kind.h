#pragma once

#include "core/schema/node_type.h"

#include <QByteArray>

namespace patina {

/// Such as "an image".
std::string kindName(FileKind kind);

/// By the content alone, whatever the file is called.
bool isOfKind(const QByteArray& content, FileKind kind);

} // namespace patina
