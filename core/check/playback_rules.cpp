#include "core/base/translation.h"
#include "core/check/rules.h"

#include "core/base/text.h"
#include "core/play/simulation.h"

namespace patina {

void checkPlayback(Findings& findings)
{
    Document& document = findings.document();
    const Wiring wiring(*document.content(), document.expansion());
    for (const Node* script : wiring.scripts())
        findings.add(ProblemCode::NotPlayed, *script, nullptr, Severity::Note,
                     trMessage("Script nodes are not run, so their effects are not played"));

    std::map<std::string, const Node*> silent;
    for (const auto& [start, link] : wiring.links()) {
        const Node& source = *link.from.node;
        if (link.from.field->access == Access::OutputOnly && !Simulation::runs(source)) {
            // The problem is reported at the first such node in the file, whatever the order of the links.
            const Node*& first = silent.try_emplace(source.type().name, &source).first->second;
            first = source.source() && first->source() && source.source()->whole.begin < first->source()->whole.begin
                        ? &source
                        : first;
        }
    }
    for (const auto& [type, node] : silent)
        findings.add(ProblemCode::NotPlayed, *node, nullptr, Severity::Note,
                     trMessage("%1 nodes are not run, so their routes are not played", type));
}

} // namespace patina
