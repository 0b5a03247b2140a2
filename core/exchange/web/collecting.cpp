#include "core/exchange/web/collecting.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/edit/name_edits.h"
#include "core/exchange/shared/saving.h"

namespace patina {
namespace {

class FileCollector {
public:
    FileCollector(Document& document, const QString& path)
        : m_home(folderOf(document.path())), m_charset(document.scene().chosenCharset),
          m_sideFiles(path, InputFiles(document))
    {
        const QByteArray scene = gathered(copyOf(document.scene()), document.path(), path);
        m_plan.files.push_back(OutputFile::of(path, scene));
        m_sideFiles.finish(m_plan);
        m_plan.problems = folded(std::move(m_plan.problems));
    }

    const ExportPlan& plan() const { return m_plan; }

private:
    /// The scene's file for `target`, with its URLs leading to the copies.
    QByteArray gathered(Scene scene, const QString& origin, const QString& target)
    {
        Document copy(std::move(scene), origin);
        copy.edit({}, [&] {
            for (const UrlField& found : urlFields(copy.expansion(), *copy.content())) {
                if (found.kind != FileKind::Link)
                    copy.setField(found.node, *found.field,
                                  Value(gatheredUrls(found, copy.expansion().assets().baseOf(*found.node))));
            }
        });
        copy.markSaved(target);
        const EncodedScene encoded = exportDocument(copy, target);
        std::ranges::copy(encoded.losses, std::back_inserter(m_plan.problems));
        return encoded.bytes;
    }

    Value::Strings gatheredUrls(const UrlField& found, const QUrl& base)
    {
        const Value::Strings& given = found.node->value(*found.field).strings();
        const ProblemPlace place = ProblemPlace::of(*found.node, found.field);
        Value::Strings urls;
        bool isMissing = !given.empty();
        for (const std::string& url : given) {
            const auto file = localFileAt(url, base);
            isMissing = isMissing && !file && !hasScheme(url);
            if (!file) {
                urls.push_back(url);
            } else if (const QString copy = copyOfFile(file->url.toLocalFile(), found.kind, place); !copy.isEmpty()) {
                urls.push_back(urlOfFile(copy, QFileInfo(copy).path()) +
                               (file->fragment.empty() ? "" : '#' + file->fragment));
            }
        }
        if (isMissing)
            warn(ProblemCode::MissingFile, concat('"', given.front(), "\" was not found, so it is not among the files"),
                 place);
        return urls;
    }

    /// The path of the copy; empty if the file is not to be published.
    QString copyOfFile(const QString& file, FileKind kind, const ProblemPlace& place)
    {
        if (const auto known = m_copies.find(file); known != m_copies.end())
            return known->second;
        // A symbolic link in the scene's folder may lead out of it.
        const QString real = QFileInfo(file).canonicalFilePath();
        const QByteArray bytes = readBytes(file);
        if (!isOfKind(bytes, kind)) {
            warn(ProblemCode::WrongFileKind,
                 concat(real.toStdString(), " is not ", kindName(kind), ", so it is left out"), place);
            return {};
        }
        if (QDir(m_home).relativeFilePath(real).startsWith("../"))
            warn(ProblemCode::OutsideFile, real.toStdString() + " is copied from outside the scene's folder", place);

        // A scene's copy differs from it, and may in turn name this file, so its name is settled first.
        const bool isScene = kind == FileKind::Scene;
        QString copy = m_sideFiles.claim(QFileInfo(file).fileName(), isScene ? std::nullopt : std::optional(bytes));
        m_copies[file] = copy;
        if (isScene)
            m_sideFiles.add(m_plan, copy, gatheredIfReadable(bytes, file, copy));
        else
            m_sideFiles.add(m_plan, copy, bytes, file);
        return copy;
    }

    QByteArray gatheredIfReadable(const QByteArray& bytes, const QString& file, const QString& target)
    {
        try {
            return gathered(parseScene(bytes, file, {m_charset}), file, target);
        } catch (const FileError& error) {
            warn(ProblemCode::UnreadableAsset, concat("this is copied as it is: ", error.what()), {file});
            return bytes;
        }
    }

    void warn(ProblemCode code, const std::string& text, const ProblemPlace& place)
    {
        m_plan.problems.emplace_back(Severity::Warning, code, text, place);
    }

    QString m_home;
    std::optional<Charset> m_charset;
    SideFiles m_sideFiles;
    ExportPlan m_plan;
    std::map<QString, QString> m_copies;
};

} // namespace

ExportPlan planCollection(Document& document, const QString& path)
{
    if (isSameFile(path, document.path()))
        throw FileError(path, {}, "that is the scene's own file; collect it in another folder");
    return FileCollector(document, path).plan();
}

ExportPlan planWebPage(Document& document, const QString& path)
{
    const QFileInfo page(path);
    const std::array suffixes{"x3d", "x3dv", "x3dj", "wrl"}; // In the order of Encoding.
    const Encoding encoding = document.scene().fittingEncoding();
    const QString scene =
        QFileInfo(folderOfPage(path)).fileName() + "/scene." + suffixes.at(static_cast<std::size_t>(encoding));
    ExportPlan plan = planCollection(document, page.dir().filePath(scene));
    const QString given = QString::fromStdString(titleOfScene(document.scene()));
    const QString html =
        "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>%1</title>\n"
        "<script defer src=\"https://cdn.jsdelivr.net/npm/x_ite@15.0.1/dist/x_ite.min.js\"></script>\n"
        "<style>body { margin: 0 } x3d-canvas { display: block; width: 100vw; height: 100vh }</style>\n"
        "</head>\n<body>\n<x3d-canvas src=\"%2\" aria-label=\"%1\"></x3d-canvas>\n</body>\n</html>\n";
    plan.files.push_back(
        OutputFile::of(path, html.arg((given.isEmpty() ? page.completeBaseName() : given).toHtmlEscaped(),
                                      QString::fromLatin1(QUrl::toPercentEncoding(scene, "/")))
                                 .toUtf8()));
    return plan;
}

QString folderOfPage(const QString& path)
{
    const QFileInfo page(path);
    return page.dir().filePath(page.completeBaseName() + "_files");
}

} // namespace patina
