#include "core/base/file_batch.h"

#include "core/base/file_error.h"
#include "core/base/files.h"
#include "core/base/translation.h"

#include <QDir>
#include <QSaveFile>
#include <QUuid>

#include <ranges>

namespace patina {

namespace {

/// Files are written under temporary names, and then swapped in. If that does not finish, everything is put back.
class FileBatch {
public:
    FileBatch() = default;
    FileBatch(const FileBatch&) = delete;
    FileBatch& operator=(const FileBatch&) = delete;

    ~FileBatch()
    {
        for (const Entry& entry : m_entries | std::views::reverse) {
            QFile::remove(entry.staged);
            if (m_isCommitted) {
                QFile::remove(entry.backup);
                continue;
            }
            if (entry.isPlaced)
                QFile::remove(entry.target);
            QDir().rename(entry.backup, entry.target);
        }
        for (const QString& folder : m_isCommitted ? QStringList() : m_madeFolders)
            QDir().rmdir(folder);
    }

    void stage(const OutputFile& file)
    {
        const QFileInfo old(file.path);
        if (old.exists() && !(old.isFile() && old.isWritable()))
            throw FileError(file.path, {},
                            old.isDir() ? trMessage("cannot write: this is a folder")
                                        : trMessage("cannot write: the file is write-protected"));
        const QFileInfo target(old.exists() ? old.canonicalFilePath() : old.absoluteFilePath());
        makeFolder(target.path());
        const QString stem = target.path() + "/." + QUuid::createUuid().toString(QUuid::Id128);
        const Entry& entry = m_entries.emplace_back(Entry{target.filePath(), stem + ".new", stem + ".old"});
        const QByteArray bytes = file.content();
        try {
            writeBytes(entry.staged, bytes);
        } catch (const FileError& error) {
            throw FileError(file.path, {}, error.what());
        }
        if (old.exists())
            QFile::setPermissions(entry.staged, old.permissions());
    }

    void commit()
    {
        for (Entry& entry : m_entries) {
            entry.isPlaced = (!QFileInfo::exists(entry.target) || QDir().rename(entry.target, entry.backup)) &&
                             QDir().rename(entry.staged, entry.target);
            if (!entry.isPlaced)
                throw FileError(entry.target, {}, trMessage("cannot write: the file cannot be replaced"));
        }
        m_isCommitted = true;
    }

private:
    struct Entry {
        QString target;
        QString staged;
        QString backup;
        bool isPlaced = false;
    };

    void makeFolder(const QString& folder)
    {
        if (QFileInfo(folder).isDir())
            return;
        makeFolder(QFileInfo(folder).path());
        if (!QDir().mkdir(folder))
            throw FileError(folder, {}, trMessage("the folder cannot be created"));
        m_madeFolders.prepend(folder);
    }

    std::vector<Entry> m_entries;
    QStringList m_madeFolders; ///< The innermost folder comes first.
    bool m_isCommitted = false;
};

} // namespace

void requireWritable(const QString& path)
{
    // A QSaveFile that is not committed leaves nothing behind.
    if (QSaveFile file(path); !file.open(QIODevice::WriteOnly))
        throw FileError(path, {}, trMessage("cannot write: %1", file.errorString()));
}

void writeAll(const std::vector<OutputFile>& files, const Progress& proceeds)
{
    FileBatch batch;
    for (std::size_t i = 0; i < files.size(); ++i) {
        batch.stage(files[i]);
        reportProgress(proceeds, static_cast<double>(i + 1) / static_cast<double>(files.size()));
    }
    batch.commit();
}

} // namespace patina
