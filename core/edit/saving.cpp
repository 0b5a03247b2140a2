#include "edit/saving.h"

#include "check/checker.h"
#include "edit/components.h"
#include "edit/version_edits.h"
#include "io/storage.h"
#include "scene/graph.h"
#include "scene/prototypes.h"
#include "schema/text.h"

#include <QDir>
#include <QFileInfo>

#include <algorithm>
#include <map>

namespace patina {
namespace {

QString folderOf(const QString& path)
{
    const QFileInfo file(path.isEmpty() ? "untitled" : path);
    return file.dir().exists() ? file.dir().canonicalPath() : file.absolutePath();
}

Version versionIn(Format format, const Scene& scene)
{
    // X3D 3.3 is the last version that colours textures as VRML97 does.
    return format.encoding == Encoding::Vrml97 ? vrml97 : scene.version() == vrml97 ? x3d33 : scene.version();
}

bool feedsUrl(Document& document, const Node& declaration, const std::string& name, int depth = 0)
{
    const auto& definition = document.expansion().definitionOf(declaration).content;
    bool feeds = false;
    constexpr int deepestChain = 16;
    if (!definition || depth > deepestChain)
        return !definition && (name == "url" || name.ends_with("Url"));
    for (const Node* node : nodesInScope(const_cast<Node&>(*definition))) {
        for (const NodePtr& connection : connections(*node)) {
            const Field* field =
                connection->string("protoField") == name ? node->fieldNamed(connection->string("nodeField")) : nullptr;
            if (field && !feeds)
                feeds = field->declared ? feedsUrl(document, *node->type().declaration, field->name, depth + 1)
                                        : field->isUrl();
        }
    }
    return feeds;
}

} // namespace

std::vector<Expansion::Binding> urlFields(Document& document)
{
    std::vector<Expansion::Binding> found;
    std::map<std::pair<const Node*, std::string>, bool> known;
    const auto feeds = [&](const Node& declaration, const std::string& name) {
        const auto [entry, isNew] = known.try_emplace({&declaration, name});
        return entry->second = isNew ? feedsUrl(document, declaration, name) : entry->second;
    };
    visitNodes(*document.content(), [&](Node& node) {
        for (const auto& [field, value] : node.setFields()) {
            const bool isDeclared = field->declared && node.type().declaration;
            if (field->type.holdsStrings() &&
                (isDeclared ? feeds(*node.type().declaration, field->name) : field->isUrl() && field->type.multi))
                found.push_back({node.shared_from_this(), field});
        }
        for (const NodePtr& declared : node.is("ProtoDeclare") ? declaredFields(node) : Value::Nodes()) {
            if (!declared->strings("value").empty() && feeds(node, declared->string("name")))
                found.push_back({declared, declared->field("value")});
        }
        return true;
    });
    return found;
}

Scene copyOf(const Scene& scene)
{
    Scene copy = scene;
    Copies copies;
    copy.root = deepCopy(*scene.root, copies);
    return copy;
}

Format formatFor(const Scene& scene, const QString& path)
{
    const auto suffixOf = [](const QString& name) { return QFileInfo(name).suffix().toLower(); };
    const auto named = Format::ofName(path);
    if (scene.source && suffixOf(path) == suffixOf(scene.source->path()) &&
        named == Format::ofName(scene.source->path()))
        return {scene.encoding, scene.source->storage().gzip};
    if (!named)
        throw FileError(path, {},
                        "the name must end in .x3d, .x3dv, .x3dj, .json or .wrl, or for gzip in .x3dz, .x3dvz, .x3djz, "
                        ".wrz or .gz");
    return *named;
}

void rebaseUrls(Document& document, const QString& folder)
{
    const QString from = folderOf(document.path());
    const QString to = folderOf(folder + "/file");
    // Until a scene has a folder, the files chosen for it are named in full.
    const bool isNew = document.path().isEmpty();
    if (from == to && !isNew)
        return;
    document.edit("Point URLs from the new folder", [&] {
        for (const auto& [node, field] : urlFields(document)) {
            Value::Strings urls = node->value(*field).strings();
            std::ranges::transform(urls, urls.begin(), [&](const std::string& url) {
                if (isNew && url.starts_with("file:///"))
                    return urlOfFile(QUrl(QString::fromStdString(url)).toLocalFile(), to);
                return from == to ? url : rebasedUrl(url, from, to);
            });
            document.setField(node, *field, Value(std::move(urls)));
        }
    });
}

EncodedScene exportDocument(const Document& document, const QString& path, std::optional<Version> version)
{
    const Scene& scene = document.scene();
    const Format format = formatFor(scene, path);
    const bool isVrml = format.encoding == Encoding::Vrml97;
    if (version && isVrml != (version == vrml97))
        throw FileError(path, {}, concat("a ", encodingName(format.encoding), " file cannot hold ", version->title()));
    const bool keepsEncoding = scene.source && format.encoding == scene.encoding;
    const Version target = version.value_or(versionIn(format, scene));
    const bool hasUnits = scene.units.angle != 1 || scene.units.length != 1;
    const bool losesUnits = hasUnits && (target < std::min(x3d33, scene.version()) || !scene.root->child("head") ||
                                         !scene.root->child("head")->isSet("unit"));
    if (keepsEncoding && target == scene.version() && !losesUnits && !document.path().isEmpty() &&
        folderOf(path) == folderOf(document.path()))
        return encodeScene(scene, format);

    Scene copied = copyOf(scene);
    if (losesUnits) {
        // With no UNIT statement every number changes, so nothing can be copied.
        copied.units = {};
        copied.source = nullptr;
    }
    Document copy(std::move(copied), document.path());
    Problems losses = changeVersion(copy, target);
    if (!keepsEncoding) {
        copy.edit({}, [&] { copy.setField(copy.scene().root, "version", Value::ofString(target.text())); });
        declareComponents(copy, {copy.content()});
    }
    rebaseUrls(copy, folderOf(path));
    EncodedScene encoded = encodeScene(copy.scene(), format);
    encoded.losses.insert(encoded.losses.begin(), losses.begin(), losses.end());
    encoded.losses = folded(std::move(encoded.losses));
    return encoded;
}

void commitSave(Document& document, const QString& path, const EncodedScene& encoded)
{
    writeBytes(path, encoded.bytes);
    document.edit("Adapt to " + QFileInfo(path).fileName(), [&] {
        changeVersion(document, versionIn(formatFor(document.scene(), path), document.scene()));
        rebaseUrls(document, folderOf(path));
    });
    document.markSaved(path);
}

} // namespace patina
