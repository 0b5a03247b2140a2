#pragma once

#include "core/base/file_batch.h"
#include "core/base/progress.h"
#include "core/edit/url_fields.h"

#include <QDir>

#include <map>

namespace patina {

/// The messages that tell the user what an export loses, without duplicates.
using ExportLosses = std::set<std::string>;

/// An export that is prepared, but not yet written.
struct ExportPlan {
    std::vector<OutputFile> files;
    Problems problems;
};

/// An image as a file: its original file if that is a PNG, JPEG or WebP, and otherwise a new PNG.
struct ExportedImage {
    QByteArray bytes;
    QString format; ///< "png", "jpeg" or "webp".
};
ExportedImage exportedImage(const Image& image);

/// Throws FileError if the scene's text has an error, because its nodes then come from an earlier text.
void requireReadableText(const Document& document);

/// Throws FileError if the plan would write over a file that the scene reads.
void protectInputs(Document& document, const ExportPlan& plan);

/// Writes all of the files or none, and none over a file that the scene reads. Throws FileError.
void writeExport(Document& document, const ExportPlan& plan);

/// Chooses the names of the files that go beside an exported file. A hidden list records them, so that exporting again
/// replaces the files that the last export made, and never a file of the user's. docs/exchange.md gives the list's
/// format.
class SideFiles {
public:
    SideFiles(const QString& mainPath, InputFiles inputs);

    /// Reserves a path with this name or a similar name. An existing file with the same `content` is reused.
    QString claim(const QString& name, const std::optional<QByteArray>& content);
    /// Adds a claimed file to the plan, unless it is there already. `source` is a file to copy it from.
    void add(ExportPlan& plan, const QString& path, const QByteArray& content, const QString& source = {});
    /// Adds the list, and a note for each file of the last export that is no longer needed.
    void finish(ExportPlan& plan) const;

private:
    /// Each file's hash, by its name. The hash is empty for a file that was reused instead of written.
    using Hashes = std::map<QString, QString>;

    bool isOwn(const QString& name) const;

    QDir m_folder;
    QString m_listName;
    InputFiles m_inputs;
    Hashes m_before;
    Hashes m_now;
    std::set<QString> m_usedByOthers;
    std::set<QString> m_taken; ///< The names are in lower case, because a web server's disk may ignore case.
};

} // namespace patina
