#include "ui/workspace/problem_list.h"

#include "core/base/assign.h"
#include "core/check/checker.h"

#include <algorithm>

namespace patina {

ProblemList::ProblemList(Document& document, Problems found) : m_document(document), m_problems(std::move(found))
{
    m_delay.setSingleShot(true);
    m_delay.setInterval(std::chrono::milliseconds(200));
    m_delay.callOnTimeout(this, &ProblemList::startCheck);
    connect(&document, &Document::changed, this, &ProblemList::onChange);
}

ProblemList::~ProblemList() = default;

void ProblemList::setShaderProblems(const Problems& problems)
{
    if (std::ranges::equal(m_shaderProblems, problems, {}, &Problem::text, &Problem::text))
        return;
    m_shaderProblems = problems;
    onChange({Change::Kind::Includes});
}

void ProblemList::setViewer(std::optional<Viewer> viewer)
{
    if (setIfChanged(m_viewer, viewer))
        onChange({Change::Kind::Includes});
}

void ProblemList::onChange(const Change& change)
{
    const bool isTuning = change.kind == Change::Kind::Value && change.field->type.holdsReals() &&
                          !change.node->is(NodeRole::Viewpoint) &&
                          (!change.field->type.multi || change.node->is(NodeRole::Background));
    if (isTuning)
        m_nodesWithNewNumbers.insert(change.node);
    m_isOutdated = m_isOutdated || !isTuning;
    m_check.reset();
    m_delay.start();
}

/// Changing a node's numbers cannot change the list if the node has no problem before or after.
bool ProblemList::needsFullCheck()
{
    Findings findings(m_document);
    bool wasListed = false;
    for (const NodePtr& edited : m_nodesWithNewNumbers) {
        checkNode(findings, *edited);
        wasListed = wasListed || std::ranges::any_of(m_problems, [&](const Problem& problem) {
                        return std::ranges::any_of(
                            problem.places, [&](const ProblemPlace& place) { return place.node.lock() == edited; });
                    });
    }
    m_nodesWithNewNumbers.clear();
    // These problems are about the whole picture, so any changed number may fix them.
    wasListed = wasListed || std::ranges::any_of(m_problems, [](const Problem& problem) {
                    return problem.code == ProblemCode::NoLight || problem.code == ProblemCode::ClippedInXite;
                });
    return m_isOutdated || wasListed || !findings.take().empty();
}

void ProblemList::startCheck()
{
    if (m_document.isInGesture()) {
        m_delay.start();
        return;
    }
    if (!needsFullCheck())
        return;
    m_isOutdated = true;
    m_check = std::make_unique<DocumentCheck>(m_document);
    m_nextSlice.request();
}

void ProblemList::advanceCheck()
{
    if (!m_check)
        return;
    std::optional<Problems> found = m_check->advance(QDeadlineTimer(workSlice));
    if (!found) {
        m_nextSlice.request();
        return;
    }
    m_check.reset();
    m_isOutdated = false;
    m_problems = m_shaderProblems;
    std::ranges::move(*found, std::back_inserter(m_problems));
    if (m_viewer)
        std::ranges::move(differencesIn(m_document, *m_viewer), std::back_inserter(m_problems));
    emit changed();
}

} // namespace patina
