#pragma once

#include <QByteArray>
#include <QString>

#include <string_view>
#include <vector>

namespace patina {

/// Enough of a file's state to tell that it has changed.
struct FileStamp {
    qint64 modified = 0;
    qint64 size = -1; ///< The size is -1 if the file does not exist.

    static FileStamp of(const QString& path);
    bool operator==(const FileStamp&) const = default;
};

inline std::string_view viewOf(const QByteArray& bytes)
{
    return {bytes.constData(), static_cast<std::size_t>(bytes.size())};
}

/// Whether both paths lead to one file that exists.
bool isSameFile(const QString& a, const QString& b);

// Each of these throws FileError.

QByteArray readBytes(const QString& path);

/// Replaces the file atomically, keeping its permissions and any link to it. On failure the old file is unchanged.
void writeBytes(const QString& path, const QByteArray& bytes);
void writePieces(const QString& path, const std::vector<std::string_view>& pieces);

void moveToTrash(const QString& path);

/// Returns an unused path in the folder, and creates the folder if necessary. The name may be any text.
QString freePath(const QString& folder, const QString& name, const QString& suffix);

} // namespace patina
