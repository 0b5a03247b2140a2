#include "core/publish/passes/passes.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/material/texture_edits.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/scene/cortona.h"

#include <QRegularExpression>

namespace patina {
namespace {

/// Whether a text names a place on somebody's own computer.
bool holdsOwnPath(const std::string& text)
{
    static const QRegularExpression path(R"((^|[\s"'(=])(file:|[A-Za-z]:[\\/]|\\\\|~/|/[\w.-]+/))");
    return path.match(toQt(text)).hasMatch();
}

/// A link that starts with a slash most often leads to the root of the web site.
bool isOwnLink(const std::string& url)
{
    static const QRegularExpression ownFolder("^/(home|Users|Volumes|root|tmp|mnt|var)/");
    return url.starts_with('/') ? ownFolder.match(toQt(url)).hasMatch() : holdsOwnPath(url);
}

std::string dataUrlFor(const QByteArray& bytes, FileKind kind)
{
    const std::string_view code = viewOf(bytes);
    if (kind == FileKind::Script)
        return code.find("script:") < 16 ? std::string(code) : concat("ecmascript:", code);
    return kind == FileKind::Shader ? concat("data:text/plain;base64,", bytes.toBase64().toStdString())
                                    : dataUrlOf(bytes);
}

/// Returns the first alternative that can be embedded, and else those that lead to the web.
Value::Strings embeddedUrls(Draft& draft, const UrlField& found)
{
    Assets& assets = draft.expansion().assets();
    const Value::Strings& given = found.node->value(*found.field).strings();
    Value::Strings remote;
    for (const std::string& url : given) {
        const std::optional<Resource> file = assets.resolver().localFileAt(url, assets.baseOf(*found.node));
        if (!file && hasScheme(url) && !trimmed(url).starts_with("file:"))
            remote.push_back(url);
        // A scene may name any file of the computer, and only one of the right kind may be published.
        if (const QByteArray bytes = file && found.kind != FileKind::Scene ? file->read() : QByteArray();
            !bytes.isEmpty() && isOfKind(bytes, found.kind))
            return {dataUrlFor(bytes, found.kind)};
    }
    if (remote.empty() && !given.empty() && !given.front().empty())
        draft.losses.insert(trMessage("%1 is missing, or is not %2 that can be embedded, so it is left out",
                                      fileNameOfUrl(given.front()), kindName(found.kind)));
    return remote;
}

void dropOwnPaths(Draft& draft, Node& node, const Field& field)
{
    Value::Strings texts = node.value(field).strings();
    if (std::erase_if(texts, field.isUrl() ? isOwnLink : holdsOwnPath) == 0)
        return;
    node.set(field, texts.empty() ? Value() : Value(std::move(texts)));
    draft.losses.insert(
        trMessage("a path of this computer in %1 is left out", concat(node.type().name, '.', field.name)));
}

} // namespace

void copyCredits(const Scene& from, Draft& draft)
{
    Value::Nodes metas;
    Value::Strings lines;
    const Node* head = from.root->child("head");
    for (const NodePtr& meta : head ? head->children("meta") : Value::Nodes()) {
        if (isAmong(meta->string("name"), "title description creator author contributor rights copyright license") &&
            !holdsOwnPath(meta->string("content"))) {
            metas.emplace_back(std::make_shared<Node>(*meta))->setSource(nullptr);
            lines.push_back(concat(meta->string("name"), ": ", meta->string("content")));
        }
    }
    if (metas.empty())
        return;
    if (draft.viewer == Viewer::Vrml97 || draft.viewer == Viewer::Gltf) {
        draft.append(worldInfoOf(copyrightTitle, std::move(lines)));
    } else {
        draft.scene.root->set("head", Value::ofNode(Node::make("head")));
        draft.scene.root->child("head")->set("meta", Value(std::move(metas)));
    }
}

void embedFiles(Draft& draft)
{
    for (const UrlField& found : urlFields(draft.expansion(), draft.content())) {
        if (found.kind == FileKind::Link)
            dropOwnPaths(draft, *found.node, *found.field);
        else if (found.kind != FileKind::Image && !declaresAdvancedAppearance(*found.node))
            found.node->set(*found.field, Value(embeddedUrls(draft, found)));
    }
    for (const NodePtr& node : draft.nodes()) {
        for (const Id id : {Id("info"), Id("title"), Id("description")}) {
            if (const Field* field = node->type().field(id); field && field->type.holdsStrings())
                dropOwnPaths(draft, *node, *field);
        }
    }
}

} // namespace patina
