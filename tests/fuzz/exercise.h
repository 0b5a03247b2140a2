#pragma once

#include <QByteArray>
#include <QString>

namespace patina::test {

/// Does with any bytes what the editor does with a file of this name: reads, checks, meshes, plays, saves and converts.
/// A broken promise throws std::logic_error. Says whether the file was read and saved, and not refused on the way.
bool exercise(const QByteArray& bytes, const QString& name);

} // namespace patina::test
