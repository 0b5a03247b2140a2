#pragma once

#include "core/exchange/shared/imported_values.h"

#include <QTemporaryDir>

namespace patina {

/// The files of a ZIP archive in a temporary folder, where the readers find them as they would on a disk.
class UnpackedFolder {
public:
    /// Skips the files that an operating system adds. Entries that are damaged, or would lie outside the folder, are
    /// skipped and reported as losses. Throws FileError.
    UnpackedFolder(const QString& archive, ImportLosses& losses);

    /// Returns the files' full paths, in the archive's order.
    const QStringList& files() const { return m_files; }
    /// Unpacks one of the files, which is itself an archive, into the same folder. Throws FileError.
    void unpackInner(const QString& file);
    /// Makes every file findable by its bare name beside this file too. Downloaded archives often keep files in other
    /// folders than their models name.
    void gatherBeside(const QString& file) const;

    /// Whether the file exists, and lies in the folder.
    bool holds(const QString& file) const;
    /// Removes the temporary folder's path from a message.
    std::string withoutPath(std::string_view text) const;

private:
    void unpack(const QString& archive, const QString& into);

    QString m_archive;
    ImportLosses& m_losses;
    QTemporaryDir m_folder;
    QString m_root; ///< The canonical path, with a trailing slash.
    QStringList m_files;
    std::size_t m_bytes = 0;
};

} // namespace patina
