#pragma once

#include <QFile>

namespace patina {

/// A file's bytes, mapped into memory instead of copied, or unpacked if the file is gzipped. The process ends if the
/// file shrinks while it is mapped, so only patina-import may use this.
class MappedFile {
public:
    /// Throws FileError.
    explicit MappedFile(const QString& path);

    /// The bytes, and copies of the QByteArray, are valid only while this object lives.
    const QByteArray& bytes() const { return m_bytes; }

private:
    QFile m_file;
    QByteArray m_bytes;
};

} // namespace patina
