#include "core/check/rules.h"

#include "core/base/text.h"
#include "core/scene/graph.h"
#include "core/scene/x3dom.h"
#include "core/schema/schema.h"

namespace patina {
namespace {

bool turnsGammaOff(const Node& node)
{
    return equalIgnoringCase(node.type().name, "Environment") &&
           std::ranges::any_of(node.setFields(), [](const Node::Slot& slot) {
               return equalIgnoringCase(slot.field->name, "gammaCorrectionDefault") &&
                      equalIgnoringCase(joined(slot.value.strings(), ""), "none");
           });
}

} // namespace

void checkLibrary(Findings& findings, Node& node)
{
    const Scene& scene = findings.document().scene();
    const NodeType& type = node.type();
    if (type.component == x3domComponent && !scene.isX3domPage())
        findings.add(ProblemCode::NotInPlainX3d, node, nullptr, Severity::Warning,
                     concat(type.name, " is no part of X3D, so few programs but X3DOM and Patina draw it"));
    if (!scene.isX3domPage())
        return;
    if (!libraryHas(scene, type))
        findings.add(ProblemCode::NotInX3dom, node, nullptr, Severity::Warning,
                     node.is("PhysicalMaterial")
                         ? "X3DOM ignores the fields of X3D 4's PhysicalMaterial, and draws it white"
                         : concat("the page's X3DOM does not draw ", type.name));
    else if (node.is("X3DLightNode") && node.isSet("shadowIntensity") && node.real("shadowIntensity") > 0)
        findings.add(ProblemCode::DiffersInX3dom, node, node.field("shadowIntensity"), Severity::Note,
                     "this light casts shadows in X3DOM, and not here, as X3D needs the field shadows too");
    else if (node.is("Background") && !node.strings("frontUrl").empty())
        findings.add(ProblemCode::DiffersInX3dom, node, node.field("frontUrl"), Severity::Note,
                     "X3DOM shows a Background's images mirrored, with the back one ahead");
}

void checkPageLook(Findings& findings)
{
    if (!findings.document().scene().isX3domPage())
        return;
    Node& content = *findings.document().content();
    bool hasBackground = false;
    bool hasGamma = true;
    visitNodes(content, [&](const Node& node) {
        hasBackground = hasBackground || node.is("Background");
        hasGamma = hasGamma && !turnsGammaOff(node);
        return true;
    });
    if (hasGamma)
        findings.add(ProblemCode::DiffersInX3dom, content, nullptr, Severity::Note,
                     "X3DOM shows middle tones lighter than X3D does, unless the scene has <environment "
                     "gammaCorrectionDefault=\"none\"></environment>");
    if (!hasBackground)
        findings.add(ProblemCode::DiffersInX3dom, content, nullptr, Severity::Note,
                     "with no Background, X3DOM shows the page behind the scene, where X3D has black");
}

} // namespace patina
