#include "check/checker.h"

#include "check/rules.h"
#include "scene/graph.h"

#include <algorithm>
#include <map>

namespace patina {

Problem& Findings::add(const Node& node, const Field* field, Severity severity, const std::string& text)
{
    const auto [entry, isNew] = m_byText.try_emplace(text, m_problems.size());
    if (isNew)
        return m_problems.emplace_back(Problem::about(node, field, severity, text));
    ++m_problems[entry->second].repeats;
    return m_problems[entry->second];
}

Problems folded(Problems problems)
{
    Problems kept;
    std::map<std::string, std::size_t> byText;
    for (Problem& problem : problems) {
        const auto [entry, isNew] = byText.try_emplace(problem.text, kept.size());
        if (isNew)
            kept.push_back(std::move(problem));
        else
            kept[entry->second].repeats += problem.repeats;
    }
    return kept;
}

namespace {

/// A fault in the text that was read no longer matters once its field is given a value or its node is gone.
bool stillHolds(const Problem& problem, Document& document)
{
    const NodePtr node = problem.node.lock();
    if (!node)
        return true;
    const SourceItem* item = problem.field && node->source() ? node->source()->itemFor(*problem.field) : nullptr;
    return (node == document.scene().root || document.useCount(*node) > 0) &&
           (!item || item->value == node->stored(*problem.field));
}

} // namespace

void checkNode(Findings& findings, Node& node)
{
    for (const auto check : {checkFields, checkScope, checkAppearance, checkEnvironment, checkGeometry})
        check(findings, node);
}

Problems checkDocument(Document& document)
{
    Findings findings(document);
    const std::string excess = document.expansion().excess(*document.content());
    if (!excess.empty())
        findings.add(*document.content(), nullptr, Severity::Error, excess + ", so it is not drawn");

    checkHead(findings);
    bool mayPlay = false;
    visitNodes(*document.scene().root, [&](Node& node) {
        if (!node.isReference())
            checkNode(findings, node);
        mayPlay = mayPlay ||
                  std::ranges::count(std::array<Id, 4>{"ROUTE", "Script", "Inline", "ProtoInstance"}, node.kind()) > 0;
        return true;
    });
    if (excess.empty())
        checkFiles(findings);
    if (mayPlay)
        checkPlayback(findings);

    Problems problems;
    std::ranges::copy_if(document.scene().readProblems, std::back_inserter(problems),
                         [&](const Problem& p) { return stillHolds(p, document); });
    std::ranges::move(findings.take(), std::back_inserter(problems));
    std::ranges::copy(document.expansion().problems(), std::back_inserter(problems));
    for (Problem& problem : problems) {
        if (problem.file.isEmpty() || problem.file == "clipboard") {
            problem.file = document.path();
            problem.location = {};
        }
    }
    problems = folded(std::move(problems));
    std::ranges::stable_sort(problems, {}, [](const Problem& p) { return std::pair(p.severity, p.location.line); });
    return problems;
}

} // namespace patina
