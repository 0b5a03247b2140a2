#pragma once

#include "core/base/progress.h"

#include <QByteArray>
#include <QString>

#include <functional>
#include <vector>

namespace patina {

struct OutputFile {
    QString path;
    /// It is called as the file is written, so that the files are not all in memory at once.
    std::function<QByteArray()> content;

    static OutputFile of(const QString& path, const QByteArray& bytes)
    {
        return {path, [bytes] { return bytes; }};
    }
};

/// Throws FileError if the file could not be written now. Call it before long work whose result goes there.
void requireWritable(const QString& path);

/// Writes all of the files and makes their folders, or throws FileError or Cancelled and leaves the disk as it was.
void writeAll(const std::vector<OutputFile>& files, const Progress& proceeds = {});

} // namespace patina
