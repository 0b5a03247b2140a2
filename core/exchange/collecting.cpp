#include "exchange/collecting.h"

#include "edit/name_edits.h"
#include "edit/saving.h"
#include "io/storage.h"
#include "schema/text.h"

#include <QDir>

namespace patina {
namespace {

class FileCollector {
public:
    explicit FileCollector(const QString& path)
        : m_folder(QFileInfo(path).absolutePath()), m_taken{QFileInfo(path).fileName().toLower()}
    {
        if (!m_folder.mkpath("."))
            throw FileError(m_folder.path(), {}, "the folder cannot be made");
    }

    /// The scene's file, with its URLs leading to the copies.
    QByteArray gathered(Scene scene, const QString& origin, const QString& name)
    {
        const Format format = formatFor(scene, name);
        Document copy(std::move(scene), origin);
        copy.edit({}, [&] {
            for (const auto& [node, field] : urlFields(copy)) {
                Value::Strings urls = node->value(*field).strings();
                bool isMissing = !urls.empty() && !node->is("Anchor");
                for (std::string& url : urls) {
                    Assets& assets = copy.expansion().assets();
                    const auto found =
                        node->is("Anchor") ? std::nullopt : assets.resolver().resolve(url, assets.baseOf(*node));
                    isMissing = isMissing && !found && !hasScheme(url);
                    if (found && found->url.isLocalFile())
                        url = urlOfFile(copyOfFile(found->url.toLocalFile(),
                                                   node->is("Inline") || node->is("ExternProtoDeclare")),
                                        m_folder.path()) +
                              (found->fragment.empty() ? "" : '#' + found->fragment);
                }
                if (isMissing)
                    problems.push_back({Severity::Warning,
                                        concat('"', urls.front(), "\" was not found, so it is not among the files"),
                                        origin});
                copy.setField(node, *field, Value(std::move(urls)));
            }
        });
        EncodedScene encoded = encodeScene(copy.scene(), format);
        problems.insert(problems.end(), encoded.losses.begin(), encoded.losses.end());
        return encoded.bytes;
    }

    Problems problems;

private:
    QString copyOfFile(const QString& file, bool isScene)
    {
        if (const auto known = m_copies.find(file); known != m_copies.end())
            return known->second;
        // An equal file that is there already will do, so that collecting again makes no second copies.
        const QByteArray bytes = readBytes(file);
        const QFileInfo original(file);
        QString name = original.fileName();
        for (int number = 2; m_taken.contains(name.toLower()) ||
                             (m_folder.exists(name) && (isScene || readBytes(m_folder.filePath(name)) != bytes));
             ++number)
            name = QString("%1_%2.%3").arg(original.baseName(), QString::number(number), original.completeSuffix());
        m_taken.insert(name.toLower());
        QString copy = m_copies[file] = m_folder.filePath(name);
        if (!m_folder.exists(name))
            writeBytes(copy, isScene ? gatheredIfReadable(bytes, file) : bytes);
        return copy;
    }

    QByteArray gatheredIfReadable(const QByteArray& bytes, const QString& file)
    {
        try {
            return gathered(parseScene(bytes, file), file, file);
        } catch (const FileError& error) {
            problems.push_back({Severity::Warning, concat("this is copied as it is: ", error.what()), file});
            return bytes;
        }
    }

    QDir m_folder;
    std::set<QString> m_taken; ///< In lower case, as a web server's disk may not tell the cases apart.
    std::map<QString, QString> m_copies;
};

} // namespace

Problems collectFiles(const Document& document, const QString& path)
{
    if (QFileInfo::exists(path) && QFileInfo(path) == QFileInfo(document.path()))
        throw FileError(path, {}, "that is the scene's own file; collect it in another folder");
    FileCollector collector(path);
    writeBytes(path, collector.gathered(copyOf(document.scene()), document.path(), path));
    return collector.problems;
}

Problems exportWebPage(const Document& document, const QString& path)
{
    const QFileInfo page(path);
    if (page.exists() && page == QFileInfo(document.path()))
        throw FileError(path, {}, "the page would replace the one that the scene comes from");
    const std::array suffixes{"x3d", "x3dv", "x3dj", "wrl"}; // In the order of Encoding.
    const QString scene =
        page.completeBaseName() + "_files/scene." + suffixes.at(static_cast<std::size_t>(document.scene().encoding));
    Problems problems = collectFiles(document, page.dir().filePath(scene));
    const QString given = QString::fromStdString(titleOfScene(document.scene()));
    const QString html =
        "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>%1</title>\n"
        "<script defer src=\"https://cdn.jsdelivr.net/npm/x_ite@15.0.1/dist/x_ite.min.js\"></script>\n"
        "<style>body { margin: 0 } x3d-canvas { display: block; width: 100vw; height: 100vh }</style>\n"
        "</head>\n<body>\n<x3d-canvas src=\"%2\" aria-label=\"%1\"></x3d-canvas>\n</body>\n</html>\n";
    writeBytes(path, html.arg((given.isEmpty() ? page.completeBaseName() : given).toHtmlEscaped(),
                              QString::fromLatin1(QUrl::toPercentEncoding(scene, "/")))
                         .toUtf8());
    return problems;
}

} // namespace patina
