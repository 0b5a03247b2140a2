#include "core/exchange/export_losses.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/evaluate/flatten.h"
#include "core/evaluate/picture_settings.h"
#include "core/exchange/gltf/writer/gltf_variants.h"
#include "core/scene/graph.h"
#include "core/scene/recipe.h"
#include "core/viewers/viewer_table.h"

#include <algorithm>

namespace patina {
namespace {

std::string messageForLost(Feature feature)
{
    switch (feature) {
    case Feature::Backgrounds:
    case Feature::TextureBackgrounds:
    case Feature::EnvironmentLights:
    case Feature::Fog:
    case Feature::LocalFog: return trMessage("backgrounds, environment light and fog are left out");
    case Feature::ClipPlanes: return trMessage("ClipPlanes are left out, so the shapes that they cut are whole");
    case Feature::Shadows: return trMessage("the lights' shadows are left out");
    case Feature::Links: return trMessage("an Anchor keeps its shapes, but not its link");
    case Feature::Sounds: return trMessage("sounds are left out");
    case Feature::Scripts: return trMessage("sensors and scripts are left out");
    case Feature::PictureSettings: return trMessage("the exposure, the tone map and the ground shadow are left out");
    default: return {};
    }
}

/// The feature that a node among a group's children uses, if it is switched on.
std::optional<Feature> featureUsedBy(Node& node)
{
    if (SceneRecipe::heldBy(node, PictureRecipe::name))
        return Feature::PictureSettings;
    if ((node.is(NodeRole::LocalFog) || node.is(NodeRole::ClipPlane)) && !node.flag("enabled"))
        return std::nullopt;
    if (const std::optional<Feature> feature = featureOf(node.type()))
        return feature;
    if (node.is(NodeRole::Light) && node.flag("shadows"))
        return Feature::Shadows;
    return node.is("X3DSensorNode") && !node.is(SensorKind::Time) ? std::optional(Feature::Scripts) : std::nullopt;
}

/// Returns the message for a node that is lost. Empty if the node is exported, or has no effect. What glTF lacks, the
/// other formats of models lack too.
std::string lossOfNode(Node& node)
{
    const std::optional<Feature> feature = featureUsedBy(node);
    std::string message = feature && !draws(Viewer::Gltf, *feature) ? messageForLost(*feature) : "";
    if (message.empty() && node.type().isLeftOut())
        return trMessage("Patina does not draw %1, so it is left out", node.type().name);
    return message;
}

void listLostStyles(const ResolvedAppearance& appearance, const Mesh& mesh, ExportLosses& losses)
{
    const bool isSurface = mesh.primitive == Mesh::Primitive::Triangles;
    if (isSurface && (!appearance.filled || appearance.hatchStyle != 0))
        losses.insert(trMessage("FillProperties are left out, so faces are filled and have no hatching"));
    if (mesh.primitive == Mesh::Primitive::Lines && (appearance.lineType != 1 || appearance.lineWidth != 1))
        losses.insert(trMessage("LineProperties are left out, so lines lose their width and their pattern"));
    if (mesh.primitive == Mesh::Primitive::Points && appearance.points.colorMode != PointStyle::ColorMode::None)
        losses.insert(trMessage("PointProperties are left out, so points lose their size"));
    if (isSurface && appearance.back && !mesh.solid)
        losses.insert(trMessage("back materials are left out, so both sides of a face use the front material"));
    if (!appearance.shaders.empty())
        losses.insert(trMessage("shaders are left out, so their shapes show their materials instead"));
}

void listLostParts(Node& shape, Expansion& expansion, ExportLosses& losses)
{
    if (Node* geometry = expansion.shown(shape.child("geometry")); geometry && geometry->type().isLeftOut())
        losses.insert(lossOfNode(*geometry));
    Node* appearance = expansion.shown(shape.child("appearance"));
    const Node* material = appearance ? appearance->child("material") : nullptr;
    // Most appearances of a large scene are a bare material.
    if (!appearance || (material && appearance->setFields().size() == 1 &&
                        std::ranges::none_of(material->setFields(),
                                             [](const Node::Slot& slot) { return slot.field->type.holdsNodes(); })))
        return;
    visitNodes(*appearance, [&](Node& part) {
        if (part.is(TextureKind::Movie))
            losses.insert(trMessage("a MovieTexture becomes a still picture"));
        else if (part.type().isLeftOut())
            losses.insert(lossOfNode(part));
        return true;
    });
}

} // namespace

void listUnexportableParts(EvaluatedScene& scene, bool keepsVariants, ExportLosses& losses)
{
    const FlatScene& flat = scene.flat();
    for (const Occurrence& occurrence : flat.occurrences) {
        Node& node = *occurrence.node;
        const bool isHidden = occurrence.hidden || occurrence.otherLevel;
        if (isHidden || (node.is(GroupingKind::Switch) && !(keepsVariants && holdsVariants(node)) &&
                         node.children("children").size() > (node.integer("whichChoice") < 0 ? 0U : 1U)))
            losses.insert(
                trMessage("hidden nodes are left out, as are a Switch's other choices and a LOD's other levels"));
        if (isHidden)
            continue;
        // Patina's own recipes do not count as metadata.
        if (node.child("metadata") && !node.is(NodeRole::Light) && !metadataNamed(node, PictureRecipe::name))
            losses.insert(trMessage("metadata is left out"));
        if (node.is(NodeRole::Shape))
            listLostParts(node, scene.document().expansion(), losses);
        else if (const std::string loss = node.is("Transform") ? "" : lossOfNode(node); !loss.empty())
            losses.insert(loss);
    }
    for (const DrawItem& item : flat.items) {
        if (flat.isShown(item))
            listLostStyles(item.appearance->get(), *item.mesh->get(), losses);
    }
}

} // namespace patina
