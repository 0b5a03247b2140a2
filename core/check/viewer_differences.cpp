#include "core/check/checker.h"

#include "core/base/translation.h"
#include "core/evaluate/picture_settings.h"
#include "core/scene/graph.h"
#include "core/scene/recipe.h"
#include "core/viewers/page_viewer.h"

namespace patina {

namespace {

/// What a user sees of a feature that a viewer lacks, where that is not plain.
std::string consequenceOf(Feature feature, Viewer viewer)
{
    switch (feature) {
    case Feature::EnvironmentLights:
        return viewer == Viewer::Gltf ? trMessage("each viewer brings its own light")
                                      : trMessage("the shapes that it lights are dark, and metals may be black");
    case Feature::PhysicalMaterials:
        return viewer == Viewer::X3dom ? trMessage("they are drawn white") : trMessage("they become plain paint");
    case Feature::MaterialLayers: return trMessage("only the base material shows, with no sheen, coat or glass");
    case Feature::BackgroundImages:
        return draws(viewer, feature) ? trMessage("the sky is mirrored, or black if it lacks a face") : "";
    default: return {};
    }
}

/// The features that a node uses, each with the field that uses it, if one does.
std::vector<std::pair<Feature, const Field*>> featuresUsedBy(Node& node)
{
    std::vector<std::pair<Feature, const Field*>> used;
    if (const std::optional<Feature> feature = featureOf(node.type()))
        used.emplace_back(*feature, nullptr);
    for (const auto& [field, value] : node.setFields()) {
        if (const std::optional<Feature> feature = featureOf(node.type(), *field);
            feature && value != field->defaultValue)
            used.emplace_back(*feature, field);
    }
    const auto isFace = [](const Node::Slot& slot) { return slot.field->isUrl() && slot.value.size() > 0; };
    if (node.is("Background") && std::ranges::any_of(node.setFields(), isFace))
        used.emplace_back(Feature::BackgroundImages, nullptr);
    if (node.is(NodeRole::Light) && node.flag("shadows"))
        used.emplace_back(Feature::Shadows, node.field("shadows"));
    if (SceneRecipe::heldBy(node, PictureRecipe::name))
        used.emplace_back(Feature::PictureSettings, nullptr);
    return used;
}

/// A difference that is in no row of the viewer table. It is empty if the node has none.
std::string otherDifferenceOf(const Node& node, Viewer viewer, bool hasPhysical)
{
    if (viewer == Viewer::Xite && hasPhysical && (node.is(LightKind::Point) || node.is(LightKind::Spot)))
        return trMessage("X_ITE dims this lamp on physical materials by the square of its distance");
    if (viewer == Viewer::X3dom && node.is(NodeRole::Geometry) && !isInBasicX3dom(node.type()))
        return trMessage("X3DOM's basic build does not draw %1", node.type().name);
    if ((viewer == Viewer::Castle || viewer == Viewer::X3dom) && node.is("SpecularGlossinessMaterial"))
        return trMessage("%1 has no SpecularGlossinessMaterial, so its shapes are plain white", nameOf(viewer));
    return {};
}

} // namespace

Problems differencesIn(Document& document, Viewer viewer)
{
    Findings findings(document);
    const auto note = [&](const Node& node, const Field* field, const std::string& text) {
        findings.add(ProblemCode::NotInPlainX3d, node, field, Severity::Note, text);
    };
    const std::vector<Node*> nodes = nodesInScope(*document.content());
    const bool hasPhysical = std::ranges::any_of(
        nodes, [](const Node* node) { return node->is("PhysicalMaterial") || node->is(NodeRole::Inline); });
    visitNodes(*document.content(), [&](Node& node) {
        for (const auto& [feature, field] : featuresUsedBy(node)) {
            const std::string consequence = consequenceOf(feature, viewer);
            if (supportFor(feature, viewer) != Support::Full)
                note(node, field,
                     consequence.empty() ? missingIn(viewer, feature)
                                         : trMessage("%1, so %2", missingIn(viewer, feature), consequence));
        }
        if (const std::string text = otherDifferenceOf(node, viewer, hasPhysical); !text.empty())
            note(node, nullptr, text);
        return true;
    });
    return findings.take();
}

} // namespace patina
