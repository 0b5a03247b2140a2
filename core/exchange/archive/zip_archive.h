#pragma once

#include "core/exchange/shared/mapped_file.h"

#include <QStringList>

#include <memory>

struct zip;

namespace patina {

/// A ZIP file. Its functions throw FileError for anything that cannot be read.
class ZipArchive {
public:
    /// `kind` describes the expected file for error messages, such as "a 3MF".
    ZipArchive(const QString& path, std::string_view kind);

    /// Returns the entries' names as the archive spells them. An entry is identified by its index in this list.
    const QStringList& names() const { return m_names; }
    /// Returns the unpacked size that the archive states. `read` never returns more than that.
    std::size_t sizeOf(qsizetype entry) const;
    QByteArray read(qsizetype entry) const;

private:
    QString m_path;
    MappedFile m_file;
    std::unique_ptr<zip, void (*)(zip*)> m_archive;
    QStringList m_names;
};

} // namespace patina
