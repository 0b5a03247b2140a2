#include "ui/workspace/scene_lighting.h"

#include "core/base/translation.h"
#include "core/overrides/hover_preview.h"
#include "render/batching/draw_list.h"
#include "ui/workspace/workspace.h"

namespace patina {

namespace {

bool isReflective(const Node* appearance)
{
    return appearance && std::ranges::any_of(std::array<Id, 2>{"material", "backMaterial"}, [&](Id side) {
               return appearance->child(side) && reflectsSurroundings(*appearance->child(side));
           });
}

bool addsReflection(const FieldEdit& edit)
{
    const Node& node = *edit.node;
    if ((edit.field->is("metallic") || edit.field->is("extensions")) && node.is("PhysicalMaterial")) {
        Node before(node);
        before.set(*edit.field, edit.before);
        return reflectsSurroundings(node) && !reflectsSurroundings(before);
    }
    if (edit.field->is("material") || edit.field->is("backMaterial"))
        return node.child(edit.field->id) && reflectsSurroundings(*node.child(edit.field->id));
    return edit.field->is("appearance") && isReflective(node.child("appearance"));
}

/// A light in a prototype or an Inline counts too. The light of a hover preview does not.
bool hasEnvironmentLight(Workspace& workspace)
{
    const FlatScene& flat = workspace.drawList().flat();
    return std::ranges::any_of(flat.environments, [&](const auto& entry) {
        return flat.occurrences[entry.first].node != workspace.hoverPreview().light();
    });
}

} // namespace

void addEnvironmentLightIfNeeded(Workspace& workspace, const std::vector<FieldEdit>& edits)
{
    if (std::ranges::none_of(edits, addsReflection) || hasEnvironmentLight(workspace))
        return;
    addFittingLight(workspace.document());
    postAddedLightNotice(workspace);
}

void applyHoverPreview(Workspace& workspace, const std::vector<Path>& shapes, const NodePtr& appearance,
                       bool keepsMeshColors)
{
    HoverPreview& preview = workspace.hoverPreview();
    NodePtr light;
    if (!shapes.empty() && isReflective(appearance.get()) && !hasEnvironmentLight(workspace))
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
             ? tr("Metal and glass need surroundings to reflect, so the scene is now lit from its sky.")
             : tr("Metal and glass need surroundings to reflect, so the scene is now lit by a studio's soft boxes.")});
}

} // namespace patina
