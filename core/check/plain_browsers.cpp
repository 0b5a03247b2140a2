#include "core/base/translation.h"
#include "core/check/checker.h"

#include "core/base/text.h"
#include "core/check/rules.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"

namespace patina {

namespace {

std::string consequenceOfMissing(const Node& node)
{
    switch (node.kind()) {
    case Id("EnvironmentLight"):
        return trMessage(
            "a plain X3D 4.0 browser has no EnvironmentLight, so metals reflect only the other lights and look dark");
    case Id("TransmissionMaterialExtension"):
        return trMessage("a plain X3D 4.0 browser has no TransmissionMaterialExtension, so glass is opaque");
    case Id("SpecularGlossinessMaterial"):
        return trMessage("a plain X3D 4.0 browser has no SpecularGlossinessMaterial, so its shapes are plain white");
    default:
        return node.is(NodeRole::MaterialLayer)
                   ? trMessage("a plain X3D 4.0 browser has no %1, and draws the material without it", node.type().name)
                   : trMessage("a plain X3D 4.0 browser has no %1", node.type().name);
    }
}

} // namespace

Problems missedByPlainBrowsers(Document& document)
{
    Findings findings(document);
    visitNodes(*document.content(), [&](const Node& node) {
        if (node.type().component == extensionComponent || node.type().since > x3d40)
            findings.add(ProblemCode::NotInPlainX3d, node, nullptr, Severity::Note, consequenceOfMissing(node));
        return true;
    });
    return findings.take();
}

} // namespace patina
