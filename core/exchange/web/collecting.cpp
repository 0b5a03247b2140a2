#include "core/exchange/web/collecting.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/generated_files.h"
#include "core/edit/name_edits.h"
#include "core/exchange/saving/saving.h"
#include "core/formats/file_format.h"
#include "core/scene/graph.h"
#include "core/x3d/syntax_errors.h"

#include <algorithm>

namespace patina {
namespace {

/// Raw numbers have no signature, but are hardly ever text too.
bool isPlainText(const QByteArray& bytes)
{
    const auto isControl = [](char c) { return static_cast<unsigned char>(c) < ' ' && !isBlank(c); };
    return !bytes.isEmpty() && std::ranges::none_of(bytes, isControl) && bytes.isValidUtf8();
}

bool hasSyntaxErrors(const Scene& scene)
{
    return std::ranges::any_of(scene.readProblems, isSyntaxError) || !unreportedSyntaxErrors(scene).empty();
}

class FileCollector {
public:
    FileCollector(Document& document, const QString& path, const Progress& proceeds)
        : m_assets(document.expansion().assets()), m_proceeds(proceeds), m_home(folderOf(document.path())),
          m_charset(document.scene().chosenCharset), m_sideFiles(path, InputFiles(document))
    {
        const QByteArray scene = gathered(copyOf(document.scene()), document.path(), path);
        m_plan.files.push_back(OutputFile::of(path, scene));
        m_sideFiles.finish(m_plan);
        m_plan.problems = folded(std::move(m_plan.problems));
    }

    const ExportPlan& plan() const { return m_plan; }

private:
    /// Returns the scene's file for `target`, with its URLs pointing to the copies.
    QByteArray gathered(Scene scene, const QString& origin, const QString& target)
    {
        if (scene.source && scene.encoding != Encoding::Page && Format::ofName(target) && hasSyntaxErrors(scene)) {
            // Other viewers refuse the syntax errors that Patina recovers from.
            scene.source = nullptr;
            m_plan.problems.emplace_back(
                Severity::Note, ProblemCode::LostInExport,
                trMessage("the text has syntax errors, so its copy is rewritten the way that Patina read it"),
                ProblemPlace{origin});
        }
        Document copy(std::move(scene), origin);
        copy.edit({}, [&] {
            for (const UrlField& found : urlFields(copy.expansion(), *copy.content())) {
                if (found.kind == FileKind::Link)
                    continue;
                Value::Strings urls = gatheredUrls(found, copy.expansion().assets());
                copy.setField(found.node, *found.field,
                              urls.empty() && !found.field->type.multi ? Value() : Value(std::move(urls)));
            }
        });
        copy.markSaved(target);
        const EncodedScene encoded = exportDocument(copy, target);
        std::ranges::copy(encoded.losses, std::back_inserter(m_plan.problems));
        return encoded.bytes();
    }

    Value::Strings gatheredUrls(const UrlField& found, Assets& assets)
    {
        const Value::Strings& given = found.node->value(*found.field).strings();
        const ProblemPlace place = ProblemPlace::of(*found.node, found.field);
        Value::Strings urls;
        bool isMissing = !given.empty() && !given.front().empty();
        for (const std::string& url : given) {
            const auto file = assets.resolver().localFileAt(url, assets.baseOf(*found.node));
            isMissing = isMissing && !file && !hasScheme(url);
            if (const std::optional<QString> name = generatedFileName(url)) {
                urls.push_back(copyOfGenerated(url, *name));
            } else if (!file) {
                urls.push_back(url);
            } else if (const QString copy = copyOfFile(file->url.toLocalFile(), found, place); !copy.isEmpty()) {
                urls.push_back(urlOfFile(copy, QFileInfo(copy).path()) +
                               (file->fragment.empty() ? "" : '#' + file->fragment));
            }
        }
        if (isMissing)
            warn(ProblemCode::MissingFile, trMessage("\"%1\" was not found, so it is not copied", given.front()),
                 place);
        return urls;
    }

    /// Returns the URL of a file for a generated image, which the scene holds until it is saved.
    std::string copyOfGenerated(const std::string& url, const QString& name)
    {
        const std::optional<Resource> image = m_assets.resolver().resolve(url, {});
        if (!image)
            return url;
        const auto [copy, isNew] = m_copies.try_emplace(image->url.toString());
        if (isNew) {
            const QByteArray bytes = image->read();
            copy->second = m_sideFiles.claim(name, bytes);
            m_sideFiles.add(m_plan, copy->second, bytes);
        }
        return urlOfFile(copy->second, QFileInfo(copy->second).path());
    }

    /// Returns the path of the copy, or an empty string if the file must not be published.
    QString copyOfFile(const QString& file, const UrlField& found, const ProblemPlace& place)
    {
        if (const auto known = m_copies.find(file); known != m_copies.end())
            return known->second;
        // How many files there are is known only at the end.
        reportProgress(m_proceeds, 1 - 10 / (10.0 + static_cast<double>(m_copies.size())));
        // A symbolic link in the scene's folder may lead out of it.
        const QString real = QFileInfo(file).canonicalFilePath();
        const QByteArray bytes = readBytes(file);
        const FileKind kind = found.kind;
        const bool takesNumbers = found.node->is(MeshKind::Binary);
        if (takesNumbers ? isPlainText(bytes) : !isOfKind(bytes, kind) || onlyLooksLikeScene(bytes, real, kind)) {
            warn(ProblemCode::WrongFileKind,
                 trMessage("%1 is not %2, so it is left out", real,
                           takesNumbers ? trMessage("binary data") : kindName(kind)),
                 place);
            return {};
        }
        warnIfOutside(real, place);

        // A scene's copy differs from the original, and may in turn name this file, so the copy's name is chosen first.
        const bool isScene = kind == FileKind::Scene;
        const std::shared_ptr<const Scene> model = isScene ? modelIn(file) : nullptr;
        if (model && namesOtherFiles(*model))
            return m_copies[file] = copyOfModel(*model, file, place);
        QString copy =
            m_sideFiles.claim(QFileInfo(file).fileName(), isScene && !model ? std::nullopt : std::optional(bytes));
        m_copies[file] = copy;
        if (isScene && !model)
            m_sideFiles.add(m_plan, copy, gatheredIfReadable(bytes, file, copy));
        else
            m_sideFiles.add(m_plan, copy, bytes, file);
        return copy;
    }

    /// Settings and notes may start as a scene does. So a file without a scene's extension must be readable as a scene,
    /// including its header.
    bool onlyLooksLikeScene(const QByteArray& bytes, const QString& file, FileKind kind)
    {
        const bool isTakenForScene =
            kind == FileKind::Scene || (kind == FileKind::Media && !isOfKind(bytes, FileKind::Movie));
        const FileFormat* format = formatOfName(file);
        // Browsers unpack only X3D and VRML97, so a gzipped model's name vouches for nothing.
        const bool hasSceneName =
            format && format->loadsInInline && (format->encoding || !file.endsWith(".gz", Qt::CaseInsensitive));
        if (!isTakenForScene || hasSceneName)
            return false;
        const auto scene = sceneIn(file);
        return !scene || std::ranges::count(scene->readProblems, ProblemCode::MissingHeader, &Problem::code) > 0;
    }

    /// Returns null if the file cannot be read.
    std::shared_ptr<const Scene> sceneIn(const QString& file)
    {
        const NodePtr holder = Node::make("Inline");
        holder->set("url", Value::ofString(urlOfFile(file, {})));
        return m_assets.scene(*holder).content;
    }

    /// Returns null for an X3D file.
    std::shared_ptr<const Scene> modelIn(const QString& file)
    {
        const auto scene = Format::ofName(file) ? nullptr : sceneIn(file);
        return scene && !scene->source ? scene : nullptr;
    }

    static bool namesOtherFiles(const Scene& model)
    {
        const auto isFile = [](const Node* node) {
            return node->is(TextureKind::Image) && !hasScheme(node->string("url"));
        };
        return !model.sideFiles.isEmpty() || std::ranges::any_of(nodesInScope(model.content()), isFile);
    }

    /// Patina cannot rewrite the file names inside a model, so the model is converted to X3D.
    QString copyOfModel(const Scene& model, const QString& file, const ProblemPlace& place)
    {
        QString copy = m_sideFiles.claim(QFileInfo(file).completeBaseName() + ".x3d", std::nullopt);
        warn(ProblemCode::LostInExport,
             trMessage("%1 refers to other files, so it is converted to X3D", QFileInfo(file).fileName()), place);
        for (const QString& part : model.sideFiles)
            warnIfOutside(QFileInfo(part).canonicalFilePath(), place);
        m_sideFiles.add(m_plan, copy, gathered(copyOf(model), file, copy));
        return copy;
    }

    void warnIfOutside(const QString& file, const ProblemPlace& place)
    {
        if (QDir(m_home).relativeFilePath(file).startsWith("../"))
            warn(ProblemCode::OutsideFile, trMessage("%1 is copied from outside the scene's folder", file), place);
    }

    QByteArray gatheredIfReadable(const QByteArray& bytes, const QString& file, const QString& target)
    {
        try {
            return gathered(parseScene(bytes, file, {m_charset}), file, target);
        } catch (const FileError& error) {
            warn(ProblemCode::UnreadableAsset, trMessage("this file is copied unchanged: %1", error.what()), {file});
            return bytes;
        }
    }

    void warn(ProblemCode code, const std::string& text, const ProblemPlace& place)
    {
        m_plan.problems.emplace_back(Severity::Warning, code, text, place);
    }

    Assets& m_assets;
    const Progress& m_proceeds;
    QString m_home;
    std::optional<Charset> m_charset;
    SideFiles m_sideFiles;
    ExportPlan m_plan;
    std::map<QString, QString> m_copies;
};

} // namespace

ExportPlan planCollection(Document& document, const QString& path, const Progress& proceeds)
{
    requireReadableText(document);
    if (isSameFile(path, document.path()))
        throw FileError(path, {}, trMessage("that is the scene's own file; choose another folder to collect into"));
    return FileCollector(document, path, proceeds).plan();
}

ExportPlan planWebPage(Document& document, const QString& path, const Progress& proceeds)
{
    const QFileInfo page(path);
    const Encoding encoding = document.scene().fittingEncoding();
    const QString scene = QFileInfo(folderOfPage(path)).fileName() + "/scene." +
                          suffixOf(encoding == Encoding::Page ? Encoding::Xml : encoding);
    ExportPlan plan = planCollection(document, page.dir().filePath(scene), proceeds);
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
