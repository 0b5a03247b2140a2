#include "core/base/files.h"

#include "core/base/file_error.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/base/translation.h"

#include <QDateTime>
#include <QDir>
#include <QSaveFile>

#include <algorithm>

namespace patina {
FileStamp FileStamp::of(const QString& path)
{
    const QFileInfo file(path);
    return file.exists() ? FileStamp{file.lastModified().toMSecsSinceEpoch(), file.size()} : FileStamp();
}

bool isSameFile(const QString& a, const QString& b)
{
    return QFileInfo::exists(a) && QFileInfo(a) == QFileInfo(b);
}

QByteArray readBytes(const QString& path)
{
    const QFileInfo info(path);
    if (!info.exists())
        throw FileError(path, {}, trMessage("there is no such file"));
    if (!info.isFile())
        throw FileError(path, {},
                        info.isDir() ? trMessage("this is a folder, not a file")
                                     : trMessage("this is not an ordinary file"));
    if (static_cast<std::size_t>(info.size()) > limits::fileBytes)
        throw FileError(path, {}, trMessage("the file is larger than the limit of %1 MiB", limits::fileBytes >> 20));
    QFile file(path);
    QByteArray bytes = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    if (file.error() != QFile::NoError)
        throw FileError(path, {}, trMessage("cannot read: %1", file.errorString()));
    return bytes;
}

void writeBytes(const QString& path, const QByteArray& bytes)
{
    writePieces(path, {viewOf(bytes)});
}

void writePieces(const QString& path, const std::vector<std::string_view>& pieces)
{
    QSaveFile file(path);
    // A write that fills the disk only comes up short; the next one names the cause. Qt's buffer would hide that.
    bool isWriting = file.open(QIODevice::WriteOnly | QIODevice::Unbuffered);
    for (std::string_view rest : pieces) {
        while (isWriting && !rest.empty()) {
            const qint64 written = file.write(rest.data(), std::ssize(rest));
            isWriting = written > 0;
            rest.remove_prefix(isWriting ? static_cast<std::size_t>(written) : 0);
        }
    }
    // Qt 6.4 commits even when the last flush fails, so the flush is checked here.
    if (!isWriting || !file.flush() || !file.commit())
        throw FileError(path, {}, trMessage("cannot write: %1", file.errorString()));
}

void moveToTrash(const QString& path)
{
    if (!QFile::moveToTrash(path))
        throw FileError(path, {}, trMessage("the file cannot be moved to the trash"));
}

QString freePath(const QString& folder, const QString& name, const QString& suffix)
{
    constexpr qsizetype maxStem = 60;
    if (!QDir().mkpath(folder))
        throw FileError(folder, {}, trMessage("the folder cannot be created"));
    QString stem = name.left(maxStem);
    std::ranges::replace_if(stem, [](QChar c) { return !c.isLetterOrNumber() && c != '-'; }, '_');
    for (int number = 1;; ++number) {
        if (QString path = QDir(folder).filePath(stem + (number > 1 ? QString("_%1").arg(number) : "") + '.' + suffix);
            !QFileInfo::exists(path))
            return path;
    }
}

} // namespace patina
