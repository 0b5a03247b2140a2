#pragma once

#include <QByteArray>
#include <QString>

namespace patina {

bool isGzip(const QByteArray& bytes);
/// Throws FileError, naming `path`, for damaged or oversized content.
QByteArray gunzip(const QByteArray& packed, const QString& path);
/// Unpacks up to the first 256 bytes. `packed` may be only the start of the file.
QByteArray gunzipStart(const QByteArray& packed);
QByteArray gzip(const QByteArray& plain);

} // namespace patina
