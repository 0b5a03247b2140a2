#pragma once

#include "core/exchange/shared/imported_values.h"

#include <QTemporaryDir>

namespace patina {

/// The files of a ZIP archive in a temporary folder, where the readers find them as they would on a disk.
class UnpackedFolder {
public:
    /// Leaves out what an operating system adds, and as a loss, what is damaged or would lie outside the folder. Throws
    /// FileError.
    UnpackedFolder(const QString& archive, ImportLosses& losses);

    /// Whole paths, in the order of the archive.
    const QStringList& files() const { return m_files; }
    /// Unpacks one of those files, which is an archive too, beside itself. Throws FileError.
    void unpackInner(const QString& file);
    /// Lets each file be found by its bare name beside this one too. Downloads are often sorted into other folders than
    /// their models name.
    void gatherBeside(const QString& file) const;

    /// Whether the file exists, and lies in the folder.
    bool holds(const QString& file) const;
    /// A message without the temporary folder's path.
    std::string withoutPath(std::string_view text) const;

private:
    void unpack(const QString& archive, const QString& into);

    QString m_archive;
    ImportLosses& m_losses;
    QTemporaryDir m_folder;
    QString m_root; ///< Canonical, with a slash at its end.
    QStringList m_files;
    std::size_t m_bytes = 0;
};

} // namespace patina
