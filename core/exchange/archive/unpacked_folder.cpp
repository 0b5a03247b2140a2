#include "core/exchange/archive/unpacked_folder.h"

#include "core/base/file_error.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/archive/zip_archive.h"

#include <QDir>

namespace patina {
namespace {

constexpr qsizetype maxArchiveFiles = 20'000;

/// macOS keeps a file's attributes in a second file of nearly the same name.
bool isAddedBySystem(const QString& name)
{
    return name.split('/').contains("__MACOSX") || name.section('/', -1).startsWith("._");
}

} // namespace

UnpackedFolder::UnpackedFolder(const QString& archive, ImportLosses& losses)
    : m_archive(archive), m_losses(losses), m_root(QFileInfo(m_folder.path()).canonicalFilePath() + '/')
{
    if (!m_folder.isValid())
        throw FileError(archive, {},
                        trMessage("there is no temporary folder to unpack the archive in: %1", m_folder.errorString()));
    unpack(archive, m_root);
}

void UnpackedFolder::unpackInner(const QString& file)
{
    unpack(file, QFileInfo(file).path() + '/');
}

void UnpackedFolder::unpack(const QString& archive, const QString& into)
{
    const ZipArchive packed(archive, trMessage("an archive"));
    const QStringList& names = packed.names();
    for (qsizetype entry = 0; entry < names.size(); ++entry)
        m_bytes += std::min(packed.sizeOf(entry), limits::fileBytes + 1);
    if (m_bytes > limits::fileBytes || m_files.size() + names.size() > maxArchiveFiles)
        throw FileError(
            m_archive, {},
            trMessage("the archive unpacks to more than the limit of %1 MiB or %2 files; unpack it, and open the model",
                      limits::fileBytes >> 20, maxArchiveFiles));
    for (qsizetype entry = 0; entry < names.size(); ++entry) {
        // Some Windows programs write backslashes. A link becomes a plain file, so no link leads outside the folder.
        const QString name = QString(names[entry]).replace('\\', '/');
        if (name.endsWith('/') || isAddedBySystem(name))
            continue;
        try {
            QFile file(QDir::cleanPath(into + name));
            if (name.split('/').contains(".."))
                throw FileError({}, {}, trMessage("%1 would be unpacked outside the archive's folder", name));
            const QByteArray bytes = packed.read(entry);
            if (!QDir().mkpath(QFileInfo(file).path()) || !file.open(QIODevice::NewOnly | QIODevice::Unbuffered) ||
                file.write(bytes) != bytes.size())
                throw FileError({}, {}, trMessage("%1 cannot be unpacked: %2", name, file.errorString()));
            m_files << file.fileName();
        } catch (const FileError& error) {
            constexpr std::size_t maxLosses = 8;
            if (m_losses.size() < maxLosses)
                m_losses.insert(trMessage("a file of the archive is left out: %1", plainText(error.what())));
        }
    }
}

void UnpackedFolder::gatherBeside(const QString& file) const
{
    const QDir folder = QFileInfo(file).dir();
    // A file that already has the name is not replaced.
    for (const QString& other : m_files)
        QFile::link(other, folder.filePath(QFileInfo(other).fileName()));
    // Sketchfab renames each .jpg to .jpeg.
    for (const QString& other : m_files) {
        if (other.endsWith(".jpeg"))
            QFile::link(other, folder.filePath(QFileInfo(other).completeBaseName() + ".jpg"));
    }
}

bool UnpackedFolder::holds(const QString& file) const
{
    return QFileInfo(file).canonicalFilePath().startsWith(m_root);
}

std::string UnpackedFolder::withoutPath(std::string_view text) const
{
    return replaced(text, m_root.toStdString(), "");
}

} // namespace patina
