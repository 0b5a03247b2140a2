#include "core/edit/generated_files.h"

#include "core/assets/url_resolver.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/scene/graph.h"

#include <QDir>

#include <algorithm>
#include <map>

namespace patina {

namespace {

constexpr std::string_view stemKey = ";patina-stem=";
constexpr std::string_view partKey = ";patina-part=";

struct HeldImage {
    std::string_view url;
    GeneratedName name;
    QString suffix;

    QString fileName(int number) const
    {
        return name.stem + (number > 1 ? QString("_%1").arg(number) : "") + '_' + name.part + '.' + suffix;
    }
    QByteArray content() const
    {
        return QByteArray::fromBase64(QByteArrayView(url.substr(url.find(',') + 1)).toByteArray());
    }
};

/// The header may come from anyone, so the name is cleaned: it cannot lead out of the folder or hide the file.
QString nameInHeader(std::string_view header, std::string_view key)
{
    constexpr qsizetype maxLength = 60;
    const std::size_t at = header.find(key);
    const std::string_view rest = at == std::string_view::npos ? "" : header.substr(at + key.size());
    QString name =
        QUrl::fromPercentEncoding(QByteArrayView(rest.substr(0, rest.find(';'))).toByteArray()).left(maxLength);
    std::ranges::replace_if(name, [](QChar c) { return !c.isPrint() || QStringView(u"/\\:*?\"<>|").contains(c); }, '_');
    return name.startsWith('.') ? name.replace(0, 1, '_') : name;
}

std::optional<HeldImage> heldImageIn(std::string_view url)
{
    const bool isPng = url.starts_with("data:image/png;");
    if (!isPng && !url.starts_with("data:image/jpeg;"))
        return std::nullopt;
    const std::string_view header = url.substr(0, url.find(','));
    const GeneratedName name{nameInHeader(header, stemKey), nameInHeader(header, partKey)};
    if (!header.ends_with(";base64") || name.stem.isEmpty() || name.part.isEmpty())
        return std::nullopt;
    return HeldImage{url, name, isPng ? "png" : "jpg"};
}

/// Returns the fields that hold generated images. Each entry includes the field's value, which keeps its URLs alive.
std::vector<FieldEdit> fieldsWithHeldImages(const Document& document)
{
    std::vector<FieldEdit> found;
    visitNodes(*document.content(), [&](Node& node) {
        for (const auto& [field, value] : node.setFields()) {
            if (std::ranges::any_of(value.strings(),
                                    [](const std::string& url) { return heldImageIn(url).has_value(); }))
                found.push_back({node.shared_from_this(), field, value});
        }
        return true;
    });
    return found;
}

/// Groups the images that must share a number. A set has one stem, and each part at most once.
std::vector<std::vector<HeldImage>> setsOf(const std::vector<FieldEdit>& fields)
{
    std::vector<std::vector<HeldImage>> sets;
    std::set<std::string_view> seen;
    for (const FieldEdit& found : fields) {
        for (const std::string& url : found.before.strings()) {
            const std::optional<HeldImage> image = heldImageIn(url);
            if (!image || !seen.insert(url).second)
                continue;
            const auto set = std::ranges::find_if(sets, [&](const std::vector<HeldImage>& others) {
                return std::ranges::all_of(others, [&](const HeldImage& other) {
                    return other.name.stem == image->name.stem && other.name.part != image->name.part;
                });
            });
            (set == sets.end() ? sets.emplace_back() : *set).push_back(*image);
        }
    }
    return sets;
}

bool isFreeFor(const QString& path, const QByteArray& content)
{
    const QFileInfo present(path);
    if (!present.exists())
        return !present.isSymLink();
    return present.isFile() && present.isReadable() && present.size() == content.size() && readBytes(path) == content;
}

} // namespace

std::string markedAsGenerated(std::string dataUrl, const GeneratedName& name)
{
    const auto escaped = [](const QString& text) { return QUrl::toPercentEncoding(text).toStdString(); };
    dataUrl.insert(dataUrl.find(";base64,"), concat(stemKey, escaped(name.stem), partKey, escaped(name.part)));
    return dataUrl;
}

std::optional<QString> generatedFileName(std::string_view url)
{
    const std::optional<HeldImage> image = heldImageIn(url);
    return image ? std::optional(image->fileName(1)) : std::nullopt;
}

bool holdsGeneratedFiles(const Document& document)
{
    return !fieldsWithHeldImages(document).empty();
}

std::vector<OutputFile> placeGeneratedFiles(Document& document, const QString& folder)
{
    const std::vector<FieldEdit> fields = fieldsWithHeldImages(document);
    std::map<QString, QByteArray> claimed; // The content of each claimed file, by its path.
    std::map<std::string_view, std::string> placed;
    for (const std::vector<HeldImage>& set : setsOf(fields)) {
        int number = 1;
        const auto pathOf = [&](const HeldImage& image) {
            return QDir(folder).absoluteFilePath(image.fileName(number));
        };
        const auto fits = [&](const HeldImage& image) {
            const auto other = claimed.find(pathOf(image));
            return other == claimed.end() ? isFreeFor(pathOf(image), image.content())
                                          : other->second == image.content();
        };
        while (!std::ranges::all_of(set, fits))
            ++number;
        for (const HeldImage& image : set) {
            claimed[pathOf(image)] = image.content();
            placed[image.url] = urlOfFile(pathOf(image), folder);
        }
    }

    for (const auto& [node, field, value] : fields) {
        Value::Strings urls;
        for (const std::string& url : value.strings())
            urls.push_back(placed.contains(url) ? placed.at(url) : url);
        document.setField(node, *field, Value(std::move(urls)));
    }
    std::vector<OutputFile> files;
    for (const auto& [path, content] : claimed) {
        if (!QFileInfo::exists(path))
            files.push_back(OutputFile::of(path, content));
    }
    return files;
}

} // namespace patina
