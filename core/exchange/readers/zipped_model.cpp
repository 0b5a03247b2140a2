#include "core/exchange/readers/zipped_model.h"

#include "core/assets/image.h"
#include "core/assets/url_resolver.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/material/texture_edits.h"
#include "core/exchange/archive/unpacked_folder.h"
#include "core/formats/file_format.h"
#include "core/scene/graph.h"
#include "core/x3d/scene_file.h"

#include <QFileInfo>

namespace patina {
namespace {

bool isArchiveName(const QString& path)
{
    const FileFormat* format = formatOfName(path);
    return format && format->reader == FormatReader::Archive;
}

/// Returns the models, best first. A download often has one model in several formats, so the formats that keep most of
/// its look come first, and among equals the largest file.
QStringList modelsAmong(const QStringList& files)
{
    std::vector<std::tuple<std::ptrdiff_t, qint64, QString>> ranked;
    for (const QString& file : files) {
        if (const FileFormat* format = importFormatOf(file); format && format->reader != FormatReader::Archive)
            ranked.emplace_back(format - fileFormats().data(), -QFileInfo(file).size(), file);
    }
    std::ranges::sort(ranked);
    QStringList models;
    for (const auto& entry : ranked)
        models << std::get<QString>(entry);
    return models;
}

/// Returns the archive's models. Throws a FileError that names `archive` if there are none.
QStringList modelsIn(UnpackedFolder& folder, const QString& archive, const ImportLosses& losses)
{
    if (QStringList models = modelsAmong(folder.files()); !models.isEmpty())
        return models;
    // Sketchfab packs the archive that the author sent into its own.
    for (const QString& file : QStringList(folder.files())) {
        if (isArchiveName(file))
            folder.unpackInner(file);
    }
    if (QStringList models = modelsAmong(folder.files()); !models.isEmpty())
        return models;
    const auto scene = std::ranges::find_if(folder.files(), [](const QString& file) {
        return Format::ofName(file) && !isPagePath(file) && suffixOfName(file) != "json";
    });
    throw FileError(
        archive, {},
        scene != folder.files().end()
            ? trMessage("the archive holds the scene %1; unpack it, and open that file", scene->toStdString())
        : losses.empty() ? trMessage("the archive holds no model of a format that Patina reads")
                         : *losses.begin());
}

/// Converts an image to a format that browsers read. It is unchanged if they already read it, or if Patina cannot.
QByteArray imageForBrowsers(const QByteArray& bytes)
{
    if (bytes.startsWith("\x89PNG") || bytes.startsWith("\xFF\xD8") || bytes.startsWith("RIFF") || !isStillImage(bytes))
        return bytes;
    return pngOf(*decodeImage(bytes, {}));
}

void embedImages(ImportedModel& model, const UnpackedFolder& folder)
{
    UrlResolver resolver;
    const auto embed = [&](Node& node) {
        const std::string url = node.string("url");
        if (url.empty() || node.is("Anchor") || hasScheme(url))
            return true;
        const std::optional<Resource> file = resolver.localFileAt(url, QUrl::fromLocalFile(model.path));
        const QString name = QUrl::fromPercentEncoding(QByteArray::fromStdString(url)).section('/', -1);
        try {
            if (!file || !folder.holds(file->url.toLocalFile()))
                throw FileError({}, {}, trMessage("it is not in the archive"));
            if (!node.is(TextureKind::Image))
                throw FileError({}, {},
                                trMessage("only images are taken from an archive; unpack it, and open the model"));
            node.set("url", Value::ofString(dataUrlOf(imageForBrowsers(file->read()))));
        } catch (const FileError& error) {
            model.losses.insert(trMessage("\"%1\" is left out: %2", name, error.what()));
            // The user may still put the missing file beside the archive.
            node.set("url", Value::ofString(urlOfFile('/' + name, "/")));
        }
        return true;
    };
    visitNodes(*groupOf("Group", model.nodes), embed);
}

std::string namesOfOthers(const QStringList& models)
{
    constexpr qsizetype maxNamed = 5;
    const qsizetype more = models.size() - 1 - maxNamed;
    const QString names = models.mid(1, maxNamed).join(", ");
    return more > 0 ? trMessage("%1 and %2 more", names, more) : names.toStdString();
}

} // namespace

void importZipped(ImportedModel& model, const std::function<void(ImportedModel&)>& read)
{
    UnpackedFolder folder(model.path, model.losses);
    ImportedModel inner;
    try {
        const QStringList models = modelsIn(folder, model.path, model.losses);
        inner.path = models.front();
        folder.gatherBeside(inner.path);
        read(inner);
        if (models.size() > 1)
            inner.losses.insert(trMessage("the archive holds several models, and %1 is opened; unpack it to open %2",
                                          inner.path, namesOfOthers(models)));
        // A local file that a download names must not get into a scene that may be published.
        for (const QString& file : inner.sideFiles) {
            if (QFileInfo(file).isFile() && !folder.holds(file))
                throw FileError(inner.path, {},
                                trMessage("the model reads %1, which is outside the archive; if you trust the archive, "
                                          "unpack it and open the model",
                                          file));
        }
    } catch (const FileError& error) {
        const int line = error.location().line;
        const std::string place =
            error.file() == model.path
                ? ""
                : concat(error.file().toStdString(), line > 0 ? trMessage(", line %1", line) : "", ": ");
        throw FileError(model.path, {}, folder.withoutPath(place + error.what()));
    }
    embedImages(inner, folder);
    model.views = std::move(inner.views);
    model.nodes = std::move(inner.nodes);
    model.routes = std::move(inner.routes);
    for (const std::string& loss : inner.losses)
        model.losses.insert(folder.withoutPath(loss));
}

} // namespace patina
