#pragma once

#include <QByteArray>
#include <QString>

namespace patina::test {

/// Does with any bytes what the editor does with a file of this name: reads, checks, meshes, plays, saves and converts.
/// A refusal is fine; a broken promise throws std::logic_error.
void exercise(const QByteArray& bytes, const QString& name);

} // namespace patina::test
