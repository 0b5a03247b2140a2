#pragma once

#include <QByteArray>
#include <QString>

namespace patina {

bool isGzip(const QByteArray& bytes);
/// Throws FileError, naming `path`, for damaged or oversized content.
QByteArray gunzip(const QByteArray& packed, const QString& path);
/// Up to 256 bytes, from as much of the file as is given.
QByteArray gunzipStart(const QByteArray& packed);
QByteArray gzip(const QByteArray& plain);

} // namespace patina
