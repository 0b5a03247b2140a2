#include "core/base/translation.h"
#include "core/check/rules.h"

#include "core/base/text.h"
#include "core/edit/field_edits.h"
#include "core/scene/cortona.h"
#include "core/scene/graph.h"

#include <algorithm>
#include <unordered_set>

namespace patina {
namespace {

class FileChecker {
public:
    explicit FileChecker(Findings& findings) : m_findings(findings), m_expansion(findings.document().expansion()) {}

    /// `includedVia` is the node of the open scene through which an included node was reached.
    void check(Node& node, const Node* includedVia)
    {
        if (node.isReference() || node.is("ProtoDeclare") || !m_seen.insert(&node).second)
            return;
        const Node& blamed = includedVia ? *includedVia : node;
        if (node.type().isPrototype()) {
            if (Node* body = m_expansion.shown(&node))
                check(*body, &blamed);
        } else if (node.is(NodeRole::Inline)) {
            const Loaded<Scene>& loaded = m_expansion.inlined(node);
            report(loaded, node, "url", blamed);
            if (loaded.content && loaded.content->source && loaded.content->source->storage().isGuessed)
                m_findings.warn(ProblemCode::GuessedCharset, blamed, "url",
                                trMessage("the character set of %1 is not known, so Patina guessed Windows-1252",
                                          loaded.resource.url.fileName()));
            for (const Problem& loss : loaded.content ? loaded.content->readProblems : Problems()) {
                if (loss.code == ProblemCode::LostInImport)
                    m_findings.warn(loss.code, blamed, "url",
                                    trMessage("in %1, %2", loaded.resource.url.fileName(), loss.text));
            }
            if (loaded.content)
                check(loaded.content->content(), &blamed);
        } else {
            checkUrls(node, blamed);
        }
        node.forEachChild([&](const Field& field, const NodePtr& child) {
            // A MovieTexture that is a Sound's source need not have video.
            if (child->is(TextureKind::Movie) && !field.is("source"))
                m_textures.insert(child.get());
            check(*child, !includedVia || m_findings.document().useCount(*child) > 0 ? nullptr : &blamed);
        });
    }

    /// Checks the images of the nodes that `check` has visited.
    void checkImages()
    {
        std::vector<std::pair<const Node*, Id>> fields;
        std::ranges::transform(m_images, std::back_inserter(fields),
                               [](const ImageUse& use) { return std::pair(use.node, use.field); });
        m_expansion.assets().preloadImages(fields);
        for (const auto& [node, field, blamed] : m_images)
            report(m_expansion.assets().image(*node, field), *node, field, *blamed);
    }

private:
    struct ImageUse {
        const Node* node;
        Id field;
        const Node* blamed;
    };

    void checkUrls(const Node& node, const Node& blamed)
    {
        Assets& assets = m_expansion.assets();
        if (declaresAdvancedAppearance(node))
            return;
        if (node.is("ExternProtoDeclare")) {
            // A URN names something built into another browser.
            const auto isUrn = [](const std::string& url) { return url.starts_with("urn:"); };
            report(m_expansion.definitionOf(node), node, "url", blamed,
                   std::ranges::any_of(node.strings("url"), isUrn));
            return;
        }
        for (const auto& [field, value] : node.setFields()) {
            if (!field->isUrl() || field->unknown || node.type().loads == FileKind::Link ||
                node.type().loads == FileKind::Script)
                continue;
            if (node.is(TextureKind::Image) || node.is(TextureKind::CubeImage) || node.is("Background"))
                m_images.push_back({&node, field->id, &blamed});
            else if (node.is(TextureKind::Movie) && m_textures.contains(&node))
                report(assets.movie(node), node, field->id, blamed);
            else
                report(assets.locate(node, field->id), node, field->id, blamed, node.isSet("sourceCode"));
        }
    }

    template <typename T>
    void report(const Loaded<T>& loaded, const Node& node, Id field, const Node& blamed, bool isForgivable = false)
    {
        if (loaded.resource.isStandIn && &node == &blamed)
            reportStandIn(loaded.resource.url.toLocalFile(), node, field);
        if (loaded.fault.empty())
            return;
        const bool isOwn = &node == &blamed;
        const std::string through = isOwn ? "" : trMessage("in %1, ", blamed.title());
        const Severity severity = loaded.needsNetwork || isForgivable ? Severity::Warning : Severity::Error;
        const ProblemCode code = loaded.needsNetwork ? ProblemCode::NeedsNetwork
                                 : loaded.isMissing  ? ProblemCode::MissingFile
                                                     : ProblemCode::UnreadableAsset;
        Problem& problem = m_findings.add(code, blamed, isOwn ? node.field(field) : nullptr, severity,
                                          concat(through, node.type().name, ": ", loaded.fault));
        problem.isMissingFile = isOwn && loaded.isMissing;
    }

    void reportStandIn(const QString& file, const Node& node, Id field)
    {
        const std::string url = urlOfFile(file, m_findings.document().folder());
        m_findings
            .warn(ProblemCode::ForeignPath, node, field,
                  trMessage("\"%1\" is a path on another computer; Patina uses %2 instead, but a browser will not",
                            node.string(field), url))
            .fix = {trMessage("Use that file"), [holder = node.shared_from_this(), field, url](Document& document) {
                        relinkFile(document, *holder, holder->requiredField(field), url);
                    }};
    }

    Findings& m_findings;
    Expansion& m_expansion;
    NodeSet m_seen;
    NodeSet m_textures;
    std::vector<ImageUse> m_images;
};

} // namespace

void checkFiles(Findings& findings)
{
    FileChecker checker(findings);
    checker.check(*findings.document().content(), nullptr);
    checker.checkImages();
}

} // namespace patina
