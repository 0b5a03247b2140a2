#pragma once

#include "core/base/file_batch.h"
#include "core/base/progress.h"
#include "core/edit/url_fields.h"

#include <QDir>

#include <map>

namespace patina {

/// Each kind of loss once, in words for the user.
using ExportLosses = std::set<std::string>;

/// An export that is worked out, but not yet written.
struct ExportPlan {
    std::vector<OutputFile> files;
    Problems problems;
};

/// An image as a file: the very one that it came from, if that is a PNG, JPEG or WebP, and else a new PNG.
struct ExportedImage {
    QByteArray bytes;
    QString format; ///< "png", "jpeg" or "webp".
};
ExportedImage exportedImage(const Image& image);

/// Throws FileError if the scene's text has an error, as its nodes are then those of an earlier text.
void requireReadableText(const Document& document);

/// Throws FileError if the plan would write over a file that the scene reads.
void protectInputs(Document& document, const ExportPlan& plan);

/// Writes all of the files or none, and none over a file that the scene reads. Throws FileError.
void writeExport(Document& document, const ExportPlan& plan);

/// Names the files that go beside an exported one. A hidden list beside it records them, so that exporting again
/// replaces those that the last export made, and never a file of the user's. docs/exchange.md gives its format.
class SideFiles {
public:
    SideFiles(const QString& mainPath, InputFiles inputs);

    /// A path with this name or one like it. A file with the same `content` that is there already will do.
    QString claim(const QString& name, const std::optional<QByteArray>& content);
    /// Adds a claimed file to the plan, unless it is there already. `source` is a file to copy it from.
    void add(ExportPlan& plan, const QString& path, const QByteArray& content, const QString& source = {});
    /// Adds the list, and a note for each file of the last export that is no longer needed.
    void finish(ExportPlan& plan) const;

private:
    using Hashes = std::map<QString, QString>; ///< By file name. Empty for a file that was found and not made.

    bool isOwn(const QString& name) const;

    QDir m_folder;
    QString m_listName;
    InputFiles m_inputs;
    Hashes m_before;
    Hashes m_now;
    std::set<QString> m_usedByOthers;
    std::set<QString> m_taken; ///< In lower case, as a web server's disk may not tell the cases apart.
};

} // namespace patina
