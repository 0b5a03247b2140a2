#pragma once

#include <QByteArray>
#include <QString>

namespace patina {

bool isGzip(const QByteArray& bytes);
/// Throws FileError, naming `path`, for damaged or oversized content.
QByteArray gunzip(const QByteArray& packed, const QString& path);
QByteArray gzip(const QByteArray& plain);

} // namespace patina
