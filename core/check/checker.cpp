#include "core/check/checker.h"

#include "core/base/limits.h"
#include "core/base/translation.h"
#include "core/check/listed_scene.h"
#include "core/scene/graph.h"

#include <algorithm>

namespace patina {

Problem& Findings::add(ProblemCode code, const Node& node, const Field* field, Severity severity,
                       const std::string& text)
{
    return m_problems.emplace_back(severity, code, text, ProblemPlace::of(node, field));
}

namespace {

/// A problem in the text that was read no longer matters once its field is given a value or its node is gone.
bool stillHolds(const ProblemPlace& place, Document& document)
{
    const NodePtr node = place.node.lock();
    if (!node)
        return true;
    const SourceItem* item = place.field && node->source() ? node->source()->itemFor(*place.field) : nullptr;
    return (node == document.scene().root || document.useCount(*node) > 0) &&
           (!item || item->value == node->stored(*place.field));
}

} // namespace

void checkNode(Findings& findings, Node& node)
{
    for (const auto check : {checkFields, checkAppearance, checkLayers, checkEnvironment, checkEnvironmentLight,
                             checkSceneRecipes, checkGeometry, checkLightReach, checkLibrary})
        check(findings, node);
}

DocumentCheck::DocumentCheck(Document& document) : m_findings(document), m_open{document.scene().root.get()}
{
    const auto limitError = [&document] { return document.expansion().limitError(*document.content()); };
    m_steps = {[this, limitError, &document] {
                   if (const std::string error = limitError(); !error.empty())
                       m_findings.add(ProblemCode::OverLimit, *document.content(), nullptr, Severity::Error,
                                      trMessage("%1, so it is not drawn", error));
                   checkPageLook(m_findings);
               },
               [this] { checkNextNodes(); },
               [this] { checkScopes(); },
               [this, limitError] {
                   checkHead(m_findings, m_types);
                   if (limitError().empty() && (m_hasUrls || hasType({"ProtoInstance", "ExternProtoDeclare"})))
                       checkFiles(m_findings);
               },
               [this] {
                   if (hasType({"TransmissionMaterialExtension"}))
                       checkGlass(m_findings);
               },
               [this] {
                   if (hasType({"ROUTE", "Script", "Inline", "ProtoInstance"}))
                       checkPlayback(m_findings);
               },
               [this, limitError] {
                   checkEmbeddedImages(m_findings, m_imageHolders);
                   if (hasType({"ProtoDeclare", "ExternProtoDeclare"}))
                       checkPrototypesAreUsed(m_findings);
                   if (limitError().empty())
                       checkPicture();
               }};
}

/// These rules list the whole scene, which would slow the opening of a large scene. That cost is worth it only if the
/// picture is almost surely black.
void DocumentCheck::checkPicture()
{
    constexpr std::size_t maxNodes = 20'000;
    Document& document = m_findings.document();
    const bool isSmall = m_nodeCount < maxNodes && document.expansion().keepsWithinLimits({document.content().get()}, 0,
                                                                                          limits::instances - maxNodes);
    const auto isLight = [](const NodeType* type) { return type->isDrawnAs(NodeRole::Light); };
    if (!isSmall && (!m_turnsHeadlightOff || std::ranges::any_of(m_types, isLight)))
        return;
    ListedScene scene(document);
    checkLighting(m_findings, scene);
    if (isSmall) {
        checkClipping(m_findings, scene);
        checkLightHolder(m_findings, scene);
    }
}

bool DocumentCheck::hasType(std::initializer_list<Id> types) const
{
    return std::ranges::any_of(m_types, [&](const NodeType* type) { return std::ranges::count(types, type->id) > 0; });
}

void DocumentCheck::checkScopes()
{
    Node& content = *m_findings.document().content();
    if (!hasType({"ProtoDeclare"})) {
        checkScope(m_findings, content, std::move(m_visited));
        return;
    }
    for (Node* node : m_visited) {
        if (node == &content || (node->is("ProtoDeclare") && !node->isReference()))
            checkScope(m_findings, *node, nodesInScope(*node));
    }
}

void DocumentCheck::checkNextNodes()
{
    constexpr int nodesPerStep = 256;
    for (int count = 0; count < nodesPerStep && !m_open.empty(); ++count) {
        Node& node = *m_open.back();
        m_open.pop_back();
        if (!m_seen.mark(node))
            continue;
        if (!node.isReference())
            checkNode(m_findings, node);
        m_visited.push_back(&node);
        m_types.insert(&node.type());
        ++m_nodeCount;
        const bool hasUrls = std::ranges::any_of(node.setFields(), &Field::isUrl, &Node::Slot::field);
        m_hasUrls = m_hasUrls || hasUrls;
        if (hasUrls || node.is(LightKind::Environment))
            m_imageHolders.push_back(&node);
        if (node.is(NodeRole::Navigation) && !node.flag("headlight"))
            m_turnsHeadlightOff = true;
        const auto before = std::ssize(m_open);
        node.forEachChild([this](const Field&, const NodePtr& child) { m_open.push_back(child.get()); });
        std::reverse(m_open.begin() + before, m_open.end());
    }
    if (!m_open.empty())
        m_steps.emplace_front([this] { checkNextNodes(); });
}

std::optional<Problems> DocumentCheck::advance(QDeadlineTimer deadline)
{
    do {
        const std::function<void()> step = std::move(m_steps.front());
        m_steps.pop_front();
        step();
    } while (!m_steps.empty() && !deadline.hasExpired());
    return m_steps.empty() ? std::optional(result()) : std::nullopt;
}

Problems checkDocument(Document& document)
{
    return DocumentCheck(document).advance(QDeadlineTimer::Forever).value_or(Problems());
}

Problems DocumentCheck::result()
{
    Document& document = m_findings.document();
    Problems problems;
    std::ranges::copy_if(document.scene().readProblems, std::back_inserter(problems),
                         [&](const Problem& p) { return stillHolds(p.place(), document); });
    if (const std::optional<Problem>& fault = document.scene().fault)
        problems.push_back(*fault);
    std::ranges::move(m_findings.take(), std::back_inserter(problems));
    std::ranges::copy(document.expansion().problems(), std::back_inserter(problems));
    for (Problem& problem : problems) {
        for (ProblemPlace& place : problem.places) {
            if (place.file.isEmpty() || place.file == "clipboard") {
                place.file = document.path();
                place.location = {};
            }
        }
    }
    problems = folded(std::move(problems));
    std::ranges::stable_sort(problems, {},
                             [](const Problem& p) { return std::pair(p.severity, p.place().location.line); });
    return problems;
}

} // namespace patina
