#include "core/check/rules.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/structure/structure_edits.h"
#include "core/scene/graph.h"
#include "core/scene/prototypes.h"
#include "core/schema/schema.h"
#include "core/viewers/page_viewer.h"
#include "core/x3d/shared/scene_builder.h"

namespace patina {
namespace {

constexpr std::string_view gammaAttribute = "gammaCorrectionDefault";

/// Returns the first of X3DOM's Environment nodes, which is the bound one.
NodePtr x3domEnvironmentIn(Node& content)
{
    NodePtr found;
    visitNodes(content, [&](Node& node) {
        found = !found && equalIgnoringCase(node.type().name, "Environment") ? node.shared_from_this() : found;
        return !found;
    });
    return found;
}

const Field* gammaFieldOf(const Node& environment)
{
    const std::vector<const Field*> fields = environment.fields();
    const auto found =
        std::ranges::find_if(fields, [](const Field* field) { return equalIgnoringCase(field->name, gammaAttribute); });
    return found == fields.end() ? nullptr : *found;
}

/// Whether the scene or one of its Inlines has a Background, because X3DOM binds those too.
bool holdsBackground(Expansion& expansion, Node& content)
{
    NodeSet seen{&content};
    for (std::vector open{&content}; !open.empty();) {
        const std::vector<Node*> nodes = nodesInScope(*open.back());
        open.pop_back();
        for (const Node* node : nodes) {
            if (node->is("Background"))
                return true;
            const auto scene = node->is(NodeRole::Inline) ? expansion.inlined(*node).content : nullptr;
            if (scene && seen.insert(&scene->content()).second)
                open.push_back(&scene->content());
        }
    }
    return false;
}

/// A field that is in use, and whose feature the page's viewer does not draw. Fields that are too new for the page have
/// their own rule.
const Field* ignoredFieldOf(const Scene& scene, const Node& node)
{
    for (const auto& [field, value] : node.setFields()) {
        const std::optional<Feature> feature = featureOf(node.type(), *field);
        if (feature && !mayUse(scene, *feature) && value != field->defaultValue && field->since <= scene.version())
            return field;
    }
    return nullptr;
}

void turnGammaOff(Document& document)
{
    document.edit(tr("Turn off X3DOM's gamma"), [&] {
        NodePtr environment = x3domEnvironmentIn(*document.content());
        if (!environment) {
            environment = std::make_shared<Node>(unknownType("Environment"));
            insertNodes(document, {Path(document.content()), document.content()->field("children"), 0}, {environment});
        }
        const Field* gamma = gammaFieldOf(*environment);
        document.setField(environment, gamma ? *gamma : SceneBuilder::fieldOrUnknown(*environment, gammaAttribute, {}),
                          Value::ofString("none"));
    });
}

} // namespace

void checkLibrary(Findings& findings, Node& node)
{
    const Scene& scene = findings.document().scene();
    const NodeType& type = node.type();
    if (type.component == x3domComponent && !scene.isX3domPage())
        findings.add(
            ProblemCode::NotInPlainX3d, node, nullptr, Severity::Warning,
            trMessage("%1 is not part of X3D, so few programs other than X3DOM and Patina draw it", type.name));
    if (!scene.isX3domPage())
        return;
    if (!mayUse(scene, type))
        findings.add(ProblemCode::NotInX3dom, node, nullptr, Severity::Warning,
                     node.is("PhysicalMaterial")
                         ? trMessage("X3DOM ignores the fields of X3D 4's PhysicalMaterial, and draws it white")
                         : trMessage("the page's X3DOM does not draw %1", type.name));
    else if (const Field* ignored = ignoredFieldOf(scene, node))
        findings.add(ProblemCode::NotInX3dom, node, ignored, Severity::Warning,
                     trMessage("X3DOM ignores %1", concat(type.name, '.', ignored->name)));
    else if (node.is(NodeRole::Light) && node.isSet("shadowIntensity") && node.real("shadowIntensity") > 0)
        findings.add(ProblemCode::DiffersInX3dom, node, node.field("shadowIntensity"), Severity::Note,
                     trMessage("this light casts shadows in X3DOM but not in Patina, because X3D also needs the field "
                               "shadows to be on"));
    else if (node.is("Background") && !node.strings("frontUrl").empty())
        findings.add(ProblemCode::DiffersInX3dom, node, node.field("frontUrl"), Severity::Note,
                     trMessage("X3DOM shows a Background's images mirrored, with the back image in front"));
}

void checkPageLook(Findings& findings)
{
    if (!findings.document().scene().isX3domPage())
        return;
    Node& content = *findings.document().content();
    const bool hasBackground = holdsBackground(findings.document().expansion(), content);
    const NodePtr environment = x3domEnvironmentIn(content);
    const Field* gamma = environment ? gammaFieldOf(*environment) : nullptr;
    if (!gamma || !equalIgnoringCase(environment->string(gamma->id), "none"))
        findings
            .add(ProblemCode::DiffersInX3dom, content, nullptr, Severity::Note,
                 trMessage("X3DOM shows midtones lighter than X3D does, because it applies gamma correction"))
            .fix = {trMessage("Turn off gamma"), turnGammaOff};
    if (!hasBackground)
        findings.add(
            ProblemCode::DiffersInX3dom, content, nullptr, Severity::Note,
            trMessage("the scene has no Background, so X3DOM shows the page behind the scene, while X3D shows black"));
}

} // namespace patina
