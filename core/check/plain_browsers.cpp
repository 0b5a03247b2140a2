#include "core/check/checker.h"

#include "core/base/text.h"
#include "core/check/rules.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"

namespace patina {

namespace {

std::string_view consequenceOfMissing(const Node& node)
{
    switch (node.kind()) {
    case Id("EnvironmentLight"): return ", so metals show only the other lights, and look dark";
    case Id("TransmissionMaterialExtension"): return ", so glass is opaque";
    case Id("SpecularGlossinessMaterial"): return ", so its shapes are plain white";
    default: return node.is(NodeRole::MaterialLayer) ? ", and draws the material without it" : "";
    }
}

} // namespace

Problems missedByPlainBrowsers(Document& document)
{
    Findings findings(document);
    visitNodes(*document.content(), [&](const Node& node) {
        if (node.type().component == extensionComponent || node.type().since > x3d40)
            findings.add(ProblemCode::NotInPlainX3d, node, nullptr, Severity::Note,
                         concat("a browser of plain X3D 4.0 has no ", node.type().name, consequenceOfMissing(node)));
        return true;
    });
    return findings.take();
}

} // namespace patina
