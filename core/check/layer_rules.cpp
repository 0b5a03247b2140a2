#include "core/check/rules.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/material/material_kinds.h"
#include "core/edit/version/version_edits.h"
#include "core/evaluate/resolved_appearance.h"
#include "core/material/layers.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"

#include <algorithm>

namespace patina {

namespace {

void checkEachLayerActs(Findings& findings, const Node& material)
{
    for (const NodePtr& node : material.children("extensions")) {
        const MaterialLayer* layer = materialLayerOf(node->kind());
        if (!layer)
            continue;
        const bool tintsTranslucency =
            layer->input == MaterialLayer::Input::Scale && layerIn(material, "DiffuseTransmissionMaterialExtension");
        if (layerIn(material, layer->type) != node.get())
            findings.add(
                ProblemCode::IgnoredLayer, *node, nullptr, Severity::Warning,
                trMessage("the material already has a %1, so this second one is not drawn", node->type().name));
        else if (layer->needs != Id() && !layerIn(material, layer->needs) && !tintsTranslucency)
            findings.add(
                ProblemCode::IgnoredLayer, *node, nullptr, Severity::Note,
                trMessage("%1 does nothing without %2", node->type().name, Schema::get().find(layer->needs)->name));
    }
}

std::size_t texturesUnder(const Node& node)
{
    std::size_t count = node.is("X3DSingleTextureNode") ? 1 : 0;
    node.forEachChild([&](const Field& /*field*/, const NodePtr& child) { count += texturesUnder(*child); });
    return count;
}

void checkTextureUnits(Findings& findings, const Node& appearance)
{
    // Resolving reads the images, so it is done only if there may be too many.
    if (texturesUnder(appearance) < maxTextures)
        return;
    NodeReader reader(findings.document().expansion());
    TextureReader textures;
    std::vector<std::string> names;
    for (const TextureSlot* slot : resolvedAppearanceOf(&appearance, false, reader, textures).leftOut)
        names.emplace_back(slot->label);
    if (!names.empty())
        findings.add(
            ProblemCode::TooManyTextures, appearance, nullptr, Severity::Warning,
            trMessage(
                "a shape can use at most %1 different images, or one fewer if it is glass; these maps are left out: %2",
                maxTextures, joined(names, ", ")));
}

} // namespace

void checkLayers(Findings& findings, Node& node)
{
    switch (node.kind()) {
    case Id("PhysicalMaterial"): checkEachLayerActs(findings, node); break;
    case Id("Appearance"): checkTextureUnits(findings, node); break;
    case Id("SpecularGlossinessMaterial"):
        findings
            .add(ProblemCode::DeprecatedNode, node, nullptr, Severity::Warning,
                 trMessage("SpecularGlossinessMaterial is deprecated, and only X_ITE draws it"))
            .fix = {trMessage("Make it physical"), replaceGlossyMaterials};
        break;
    default: break;
    }
}

void checkGlass(Findings& findings)
{
    const Node* glass = nullptr;
    bool isLit = false;
    visitNodes(*findings.document().content(), [&](const Node& node) {
        glass = !glass && node.is("TransmissionMaterialExtension") ? &node : glass;
        isLit = isLit || node.is(LightKind::Environment);
        return !isLit;
    });
    if (glass && !isLit)
        findings
            .add(ProblemCode::UnlitGlass, *glass, nullptr, Severity::Note,
                 trMessage("X_ITE draws glass opaque in a scene with no EnvironmentLight"))
            .fix = {trMessage("Add the light"), [](Document& document) {
                        document.edit(tr("Add a light"), [&] {
                            changeVersion(document, x3d41);
                            addFittingLight(document);
                        });
                    }};
}

} // namespace patina
