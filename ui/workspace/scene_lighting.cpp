#include "ui/workspace/scene_lighting.h"

#include "core/base/translation.h"
#include "core/overrides/hover_preview.h"
#include "core/viewers/page_viewer.h"
#include "render/batching/draw_list.h"
#include "ui/workspace/workspace.h"

namespace patina {

namespace {

/// Returns the first of an Appearance's materials that an EnvironmentLight would reach, or null.
const Node* physicalMaterialOf(const Node* appearance)
{
    for (const Id side : {Id("material"), Id("backMaterial")}) {
        if (const Node* material = appearance ? appearance->child(side) : nullptr;
            material && material->is("PhysicalMaterial"))
            return material;
    }
    return nullptr;
}

/// Whether a material replaces another that looks different. Making a material unique or sharing it changes no look.
bool isNewLook(const Node* material, const Node* before)
{
    return material && material->is("PhysicalMaterial") &&
           (!before || !before->is("PhysicalMaterial") ||
            std::ranges::any_of(material->fields(),
                                [&](const auto& field) { return material->value(*field) != before->value(*field); }));
}

/// Every physical material is made for light from all around. A lamp of intensity 1 gives it only a third of the light
/// that it gives a Phong material, since Lambert's BRDF divides by pi.
bool needsEnvironmentLight(const FieldEdit& edit)
{
    const Node& node = *edit.node;
    if ((edit.field->is("metallic") || edit.field->is("extensions")) && node.is("PhysicalMaterial")) {
        Node before(node);
        before.set(*edit.field, edit.before);
        return reflectsSurroundings(node) && !reflectsSurroundings(before);
    }
    // A back side starts as a copy of the front.
    if (edit.field->is("backMaterial"))
        return node.child("backMaterial") && reflectsSurroundings(*node.child("backMaterial"));
    const bool isAppearance = edit.field->is("appearance");
    if (!isAppearance && !edit.field->is("material"))
        return false;
    const Node* now = node.child(edit.field->id);
    const Node* before =
        edit.field->type.holdsNodes() && edit.before.size() > 0 ? edit.before.nodes().back().get() : nullptr;
    return isAppearance ? isNewLook(physicalMaterialOf(now), physicalMaterialOf(before)) : isNewLook(now, before);
}

/// A light in a prototype or an Inline counts too. The light of a hover preview does not. A page whose viewer
/// draws no such light lacks nothing.
bool lacksEnvironmentLight(Workspace& workspace)
{
    if (!mayUse(workspace.document().scene(), Feature::EnvironmentLights))
        return false;
    const FlatScene& flat = workspace.drawList().flat();
    return std::ranges::none_of(flat.environments, [&](const auto& entry) {
        return flat.occurrences[entry.first].node != workspace.hoverPreview().light();
    });
}

} // namespace

void addEnvironmentLightIfNeeded(Workspace& workspace, const std::vector<FieldEdit>& edits)
{
    if (std::ranges::none_of(edits, needsEnvironmentLight) || !lacksEnvironmentLight(workspace))
        return;
    addFittingLight(workspace.document());
    postAddedLightNotice(workspace);
}

void applyHoverPreview(Workspace& workspace, const std::vector<Path>& shapes, const NodePtr& appearance,
                       bool keepsMeshColors)
{
    HoverPreview& preview = workspace.hoverPreview();
    NodePtr light;
    if (!shapes.empty() && physicalMaterialOf(appearance.get()) && lacksEnvironmentLight(workspace))
        light = preview.light() ? preview.light() : makeFittingLight(workspace.document());
    preview.show(shapes, appearance, light, keepsMeshColors);
}

bool offerToReplaceLight(Workspace& workspace, LightSource source)
{
    const Path light = environmentLightOf(workspace.document());
    if (light.isNull() || sourceOf(*light.node()))
        return false;
    const auto replace = [&workspace, source] {
        workspace.attempt([&] { setEnvironmentLight(workspace.document(), source); });
    };
    workspace.notices().post({"light",
                              tr("The scene already has its own EnvironmentLight, which was left unchanged."),
                              {{tr("Replace it"), replace}}});
    return true;
}

void postAddedLightNotice(Workspace& workspace)
{
    const bool isSky = sourceOf(*environmentLightOf(workspace.document()).node()) == LightSource::Sky;
    workspace.notices().post(
        {"light",
         isSky
             ? tr("Physical materials need light from all around, so the scene is now lit from its sky.")
             : tr("Physical materials need light from all around, so the scene is now lit by a studio's soft boxes.")});
}

} // namespace patina
