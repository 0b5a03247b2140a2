#include "core/edit/url_fields.h"

#include "core/base/translation.h"
#include "core/scene/graph.h"
#include "core/scene/prototypes.h"

#include <QDir>

#include <algorithm>
#include <map>

namespace patina {

namespace {

/// Returns the kind of URL that a prototype's field is passed on as, or nothing if it is not used as a URL.
std::optional<FileKind> kindFedBy(Expansion& expansion, const Node& declaration, const std::string& name, int depth = 0)
{
    constexpr int maxDepth = 16;
    const auto& definition = expansion.definitionOf(declaration).content;
    if (!definition)
        return isUrlName(name) ? std::optional(FileKind::Media) : std::nullopt;
    for (const Node* node : depth > maxDepth ? std::vector<Node*>() : nodesInScope(const_cast<Node&>(*definition))) {
        for (const NodePtr& connection : connections(*node)) {
            const Field* field =
                connection->string("protoField") == name ? node->fieldNamed(connection->string("nodeField")) : nullptr;
            if (field && !field->declared && field->isUrl())
                return node->type().loads;
            if (!field || !field->declared)
                continue;
            if (const auto kind = kindFedBy(expansion, *node->type().declaration, field->name, depth + 1))
                return kind;
        }
    }
    return std::nullopt;
}

/// People write plain file names, such as wood#2.png, as URLs. After a folder that needs escapes, such a name would be
/// neither a valid URL nor a file name, so the whole path is then written as a URL.
std::string movedUrl(const std::string& url, const QString& from, const QString& to, UrlResolver& resolver)
{
    std::string moved = rebasedUrl(url, from, to);
    if (moved == url)
        return moved;
    const auto fileAt = [&](const std::string& text, const QString& folder) {
        return resolver.localFileAt(text, QUrl::fromLocalFile(folder + "/scene"));
    };
    const auto before = fileAt(url, from);
    const auto after = fileAt(moved, to);
    if (!before || (after && after->url == before->url))
        return moved;
    return urlOfFile(before->url.toLocalFile(), to) + (before->fragment.empty() ? "" : '#' + before->fragment);
}

} // namespace

std::vector<UrlField> urlFields(Expansion& expansion, Node& root)
{
    std::vector<UrlField> found;
    std::map<std::pair<const Node*, std::string>, std::optional<FileKind>> known;
    const auto fedBy = [&](const Node& declaration, const std::string& name) {
        const auto [entry, isNew] = known.try_emplace({&declaration, name});
        if (isNew)
            entry->second = kindFedBy(expansion, declaration, name);
        return entry->second;
    };
    visitNodes(root, [&](Node& node) {
        for (const auto& [field, value] : node.setFields()) {
            if (!field->type.holdsStrings())
                continue;
            if (field->declared && node.type().declaration) {
                if (const auto kind = fedBy(*node.type().declaration, field->name))
                    found.push_back({node.shared_from_this(), field, *kind});
            } else if (field->isUrl() && (field->type.multi || !field->unknown)) {
                found.push_back({node.shared_from_this(), field, node.type().loads});
            }
        }
        for (const NodePtr& declared : node.is("ProtoDeclare") ? declaredFields(node) : Value::Nodes()) {
            if (const auto kind =
                    declared->strings("value").empty() ? std::nullopt : fedBy(node, declared->string("name")))
                found.push_back({declared, declared->field("value"), *kind});
        }
        return true;
    });
    return found;
}

void rebaseUrls(Document& document, const QString& folder)
{
    const QString from = folderOf(document.path());
    const QString to = folderOf(folder + "/file");
    // Until a scene has a folder, the files chosen for it have absolute paths.
    const bool isNew = document.path().isEmpty();
    if (from == to && !isNew)
        return;
    document.edit(tr("Update URLs for the new folder"), [&] {
        for (const UrlField& found : urlFields(document.expansion(), *document.content())) {
            Value::Strings urls = found.node->value(*found.field).strings();
            std::ranges::transform(urls, urls.begin(), [&](const std::string& url) {
                if (isNew && url.starts_with("file:///"))
                    return urlOfFile(QUrl(QString::fromStdString(url)).toLocalFile(), to);
                return from == to ? url : movedUrl(url, from, to, document.expansion().assets().resolver());
            });
            document.setField(found.node, *found.field, Value(std::move(urls)));
        }
    });
}

QString folderOf(const QString& path)
{
    const QFileInfo file(path.isEmpty() ? "untitled" : path);
    return file.dir().exists() ? file.dir().canonicalPath() : file.absolutePath();
}

void InputFiles::add(Document& document)
{
    for (const QString& file : document.scene().sideFiles + QStringList{document.path()})
        m_paths.insert(QFileInfo(file).canonicalFilePath());
    std::set<const Scene*> seen;
    add(document.expansion(), *document.content(), seen);
}

void InputFiles::add(Expansion& expansion, Node& content, std::set<const Scene*>& seen)
{
    Assets& assets = expansion.assets();
    for (const auto& [node, field, kind] : urlFields(expansion, content)) {
        if (kind == FileKind::Link)
            continue;
        for (const std::string& url : node->value(*field).strings()) {
            if (const auto file = assets.resolver().localFileAt(url, assets.baseOf(*node)))
                m_paths.insert(QFileInfo(file->url.toLocalFile()).canonicalFilePath());
        }
        const auto scene = kind == FileKind::Scene ? assets.scene(*node, field->id).content : nullptr;
        if (!scene || !seen.insert(scene.get()).second)
            continue;
        for (const QString& file : scene->sideFiles)
            m_paths.insert(QFileInfo(file).canonicalFilePath());
        add(expansion, scene->content(), seen);
    }
}

bool InputFiles::contains(const QString& path) const
{
    const QString canonical = QFileInfo(path).canonicalFilePath();
    return !canonical.isEmpty() && m_paths.contains(canonical);
}

void InputFiles::protect(const QString& path) const
{
    if (contains(path))
        throw FileError(
            path, {},
            trMessage(
                "the scene is read from this file or uses it, so the file is not overwritten; choose another name"));
}

void protectInputs(Document& document, const QString& path)
{
    if (QFileInfo::exists(path))
        InputFiles(document).protect(path);
}

} // namespace patina
