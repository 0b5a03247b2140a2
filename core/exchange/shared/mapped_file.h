#pragma once

#include <QFile>

namespace patina {

/// A file's bytes, without the copy that reading makes, or unpacked if it is gzipped. If the file shrinks meanwhile the
/// process ends, so this is for patina-import alone.
class MappedFile {
public:
    /// Throws FileError.
    explicit MappedFile(const QString& path);

    /// They, and copies of them, last as long as this does.
    const QByteArray& bytes() const { return m_bytes; }

private:
    QFile m_file;
    QByteArray m_bytes;
};

} // namespace patina
