#pragma once

#include "core/base/file_batch.h"
#include "core/document/document.h"

#include <QCommandLineParser>

namespace patina {

/// The work could not be done, and no output file was touched.
inline constexpr int exitFailure = 2;

class UsageError : public std::runtime_error {
public:
    explicit UsageError(const QString& text) : std::runtime_error(text.toStdString()) {}
};

/// The options and file names of a subcommand. It needs a QCoreApplication.
class CommandLine {
public:
    /// Throws UsageError.
    CommandLine(const QString& usage, const QString& description, const QList<QCommandLineOption>& options);

    /// Prints the help if --help was given, and returns whether it was.
    bool showedHelp() const;
    bool has(const QString& option) const { return m_parser.isSet(option); }
    QString value(const QString& option) const { return m_parser.value(option); }
    QStringList positional() const { return m_parser.positionalArguments(); }
    /// The value of --x3d-version. Throws UsageError.
    std::optional<Version> version() const;
    const std::optional<Charset>& charset() const { return m_charset; }

    /// The value of --scene for a page, from 0. Throws FileError.
    std::optional<std::size_t> sceneIndex(const QString& path) const;

    /// Reads a scene. With --allow-network, also downloads the files that it needs. Throws FileError.
    std::unique_ptr<Document> open(const QString& given) const;

private:
    QCommandLineParser m_parser;
    QString m_usage;
    std::optional<Charset> m_charset;
};

/// Keeps an object until the program exits, which frees a large scene far sooner than its destructors would.
void leaveToExit(std::shared_ptr<const void> object);

/// Prints to standard error.
void report(const Problem& problem);
void report(const Problems& problems);

/// Where a page only names the file of its scene, a command that works in place leaves the page and writes that file.
QString outputPathFor(const Document& document, const QString& in, const QString& out);

/// Writes the document as `path`, and reports what that format loses.
void writeDocument(Document& document, const QString& path, std::optional<Version> version = {});

} // namespace patina
