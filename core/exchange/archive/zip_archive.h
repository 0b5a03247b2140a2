#pragma once

#include "core/exchange/shared/mapped_file.h"

#include <QStringList>

#include <memory>

struct zip;

namespace patina {

/// A ZIP file. Whatever cannot be read throws FileError.
class ZipArchive {
public:
    /// `kind` is what the file should be, such as "a 3MF".
    ZipArchive(const QString& path, std::string_view kind);

    /// As the archive spells them. An entry goes by its place in this list.
    const QStringList& names() const { return m_names; }
    /// Unpacked, as the archive states it. `read` gives no more than that.
    std::size_t sizeOf(qsizetype entry) const;
    QByteArray read(qsizetype entry) const;

private:
    QString m_path;
    MappedFile m_file;
    std::unique_ptr<zip, void (*)(zip*)> m_archive;
    QStringList m_names;
};

} // namespace patina
