#include "core/check/checker.h"

#include "core/check/rules.h"
#include "core/scene/graph.h"

#include <algorithm>

namespace patina {

Problem& Findings::add(ProblemCode code, const Node& node, const Field* field, Severity severity,
                       const std::string& text)
{
    return m_problems.emplace_back(severity, code, text, ProblemPlace::of(node, field));
}

namespace {

/// A fault in the text that was read no longer matters once its field is given a value or its node is gone.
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
    for (const auto check : {checkFields, checkScope, checkAppearance, checkLayers, checkEnvironment,
                             checkEnvironmentLight, checkGeometry, checkLightReach, checkLibrary})
        check(findings, node);
}

Problems checkDocument(Document& document)
{
    Findings findings(document);
    const std::string limitError = document.expansion().limitError(*document.content());
    if (!limitError.empty())
        findings.add(ProblemCode::OverLimit, *document.content(), nullptr, Severity::Error,
                     limitError + ", so it is not drawn");

    checkHead(findings);
    checkPageLook(findings);
    bool mayPlay = false;
    bool hasGlass = false;
    visitNodes(*document.scene().root, [&](Node& node) {
        if (!node.isReference())
            checkNode(findings, node);
        hasGlass = hasGlass || node.kind() == Id("TransmissionMaterialExtension");
        mayPlay = mayPlay ||
                  std::ranges::count(std::array<Id, 4>{"ROUTE", "Script", "Inline", "ProtoInstance"}, node.kind()) > 0;
        return true;
    });
    if (limitError.empty())
        checkFiles(findings);
    if (hasGlass)
        checkGlass(findings);
    if (mayPlay)
        checkPlayback(findings);

    Problems problems;
    std::ranges::copy_if(document.scene().readProblems, std::back_inserter(problems),
                         [&](const Problem& p) { return stillHolds(p.place(), document); });
    if (const std::optional<Problem>& fault = document.scene().fault)
        problems.push_back(*fault);
    std::ranges::move(findings.take(), std::back_inserter(problems));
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
