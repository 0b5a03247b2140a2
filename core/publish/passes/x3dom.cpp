#include "core/publish/passes/passes.h"

#include "core/base/translation.h"
#include "core/edit/material/material_kinds.h"
#include "core/edit/version/older_nodes.h"
#include "core/evaluate/stage_coordinates.h"
#include "core/publish/draft/audience.h"
#include "core/publish/draft/made_nodes.h"
#include "core/publish/lighting/plain_fit.h"
#include "core/scene/graph.h"
#include "core/viewers/page_viewer.h"

namespace patina {
namespace {

/// Returns a field's single child. Unless routes lead to that child, it is first replaced with a copy, so that a change
/// reaches no other shape.
Node& ownChild(const Draft& draft, Node& parent, Id field)
{
    if (!draft.isWired(*parent.child(field)))
        parent.set(field, Value::ofNode(unnamedCopy(*parent.child(field))));
    return *parent.child(field);
}

/// X3DOM has no finishes, so the base material is changed to have their mean effect.
void replaceFinishes(Draft& draft)
{
    const auto hasLayers = [](const NodePtr& material) { return material->isSet("extensions"); };
    if (std::ranges::none_of(draft.nodes(NodeRole::Material), hasLayers))
        return;
    std::map<NodePtr, PlainFit> fits;
    forEachChoice(draft, [&](EvaluatedScene& scene) {
        const ViewportLight light(scene, Audience(scene).eyes(), {}, {});
        const FlatScene& flat = scene.flat();
        for (const TracedItem& item : light.snapshot().items) {
            const NodePtr& shape = flat.occurrences[item.occurrence].node;
            const ResolvedAppearance& look = flat.items[flat.itemRange(item.occurrence).first].appearance->get();
            if (look.layers.empty() || fits.contains(shape))
                continue;
            fits[shape] = plainFitOf(light, item, look);
            for (const MaterialLayer* layer : look.layers)
                draft.losses.insert(
                    trMessage("X3DOM has no finishes, so the nearest plain material stands in for the finish \"%1\"",
                              tr(layer->label)));
        }
    });
    for (const auto& [shape, fit] : fits) {
        Node& appearance = ownChild(draft, *shape, "appearance");
        applyFit(fit, appearance, ownChild(draft, appearance, "material"));
    }
    for (const NodePtr& material : draft.nodes(NodeRole::Material)) {
        if (hasLayers(material))
            material->set("extensions", {});
    }
}

/// Keeps the maps that X3DOM's materials have, and puts the colour texture where they look for it.
void keepKnownMaps(Draft& draft, Node& appearance)
{
    if (const Node* several = appearance.child("texture"); several && several->is(TextureKind::Multi)) {
        const Value::Nodes& textures = several->children("texture");
        if (textures.size() > 1)
            draft.losses.insert(trMessage("X3DOM has no MultiTexture, so only the first texture is kept"));
        appearance.set("texture", textures.empty() ? Value() : Value::ofNode(textures.front()));
    }
    if (const Node* texture = appearance.child("texture"); texture && texture->is("X3DTexture3DNode")) {
        draft.reportLacking(*texture);
        appearance.set("texture", {});
    }
    if (appearance.child("backMaterial"))
        draft.losses.insert(trMessage("X3DOM has no back materials, so both sides of a face use the front material"));
    appearance.set("backMaterial", {});
    const MaterialKind* kind =
        appearance.child("material") ? materialKindOf(appearance.child("material")->type()) : nullptr;
    if (!kind || kind->shading == Shading::Physical)
        return;
    Node& material = ownChild(draft, appearance, "material");
    for (const TextureSlot& slot : kind->textures) {
        if (!material.child(slot.field) || &slot == kind->colorSlot())
            continue;
        // Grey levels of occlusion darken a shape as a colour texture does.
        if (slot.use == TextureSlot::Use::Occlusion && !appearance.child("texture") &&
            !material.child(kind->colorSlot()->field)) {
            material.set(kind->colorSlot()->field, material.value(slot.field));
            material.set(kind->colorSlot()->mapping, material.value(slot.mapping));
        } else {
            draft.losses.insert(trMessage("X3DOM's Material has no \"%1\", so the copy goes without", tr(slot.label)));
        }
        material.set(slot.field, {});
    }
}

/// X3DOM has one TextureTransform for a shape, and makes other coordinates for its primitives than the standard does.
/// So the mesh gets the finished coordinates: those of the main map first, and at most one other set.
void applyTextureTransforms(Draft& draft, Node& shape)
{
    const ResolvedAppearance look = draft.lookOf(shape);
    const Mesh& mesh = draft.meshOf(shape);
    const auto isGiven = [&](const TextureStage& stage) {
        return coordinateSourceOf(stage, mesh) == CoordinateSource::Given;
    };
    if (look.stages.empty() || mesh.indices.empty() || !std::ranges::all_of(look.stages, isGiven) ||
        shape.child("geometry")->is(MeshKind::Text))
        return;
    if (draft.changes(shape.child("geometry")) || draft.changes(shape.child("appearance")->child("textureTransform")))
        return;
    std::vector<const TextureStage*> stages;
    for (const TextureStage& stage : look.stages) {
        // X3DOM reads a normal map only with the first coordinates.
        const bool isMain = stage.slot->use == TextureSlot::Use::Normal ||
                            (stage.slot->use == TextureSlot::Use::Color && !look.tangentStage());
        stages.insert(isMain ? stages.begin() : stages.end(), &stage);
    }
    Node& appearance = *shape.child("appearance");
    Mesh mapped = mesh;
    mapped.textureCoordinates.clear();
    for (const TextureStage* stage : stages) {
        std::vector<glm::vec3> points = mesh.textureCoordinates[coordinateSetFor(*stage, mesh)].points;
        for (glm::vec3& point : points)
            point = {glm::vec2(stage->transform * glm::vec4(point, 1)), 0};
        auto set = std::ranges::find(mapped.textureCoordinates, points, &TextureCoordinates::points);
        const std::size_t room = look.shading == Shading::Physical && mesh.colors.empty() ? 2 : 1;
        if (set == mapped.textureCoordinates.end() && mapped.textureCoordinates.size() < room)
            set = mapped.textureCoordinates.insert(
                set, {mapped.textureCoordinates.empty() ? "" : std::string(secondMapping), std::move(points)});
        const bool fits = set != mapped.textureCoordinates.end();
        if (!fits)
            draft.losses.insert(
                trMessage("X3DOM has too few sets of texture coordinates for a \"%1\", so the copy goes without",
                          tr(stage->slot->label)));
        if (stage->slot == &plainTextureSlot())
            continue;
        Node& material = ownChild(draft, appearance, "material");
        material.set(stage->slot->mapping, fits && !set->mapping.empty() ? Value::ofString(set->mapping) : Value());
        if (!fits)
            material.set(stage->slot->field, {});
    }
    appearance.set("textureTransform", {});
    shape.set("geometry", Value::ofNode(compactFaceSetOf(mapped)));
}

/// Whether a mesh's normals depend on its creaseAngle. X3DOM smooths every edge if that is above 0.
bool hasCreases(const Node& geometry)
{
    return geometry.is("IndexedFaceSet") && !geometry.child("normal") && geometry.real("creaseAngle") > 0 &&
           geometry.real("creaseAngle") < glm::pi<float>();
}

} // namespace

void meshGeometryForX3dom(Draft& draft)
{
    for (const NodePtr& geometry : draft.nodes(NodeRole::Geometry)) {
        if (isInBasicX3dom(geometry->type())) {
            if (hasCreases(*geometry) && !draft.changes(geometry.get()))
                replaceInPlace(*geometry, *compactFaceSetOf(draft.meshOf(*unlitShapeOf(geometry, nullptr))));
            continue;
        }
        const NodePtr older = olderEquivalent(*geometry, draft.expansion());
        if (!older) {
            draft.reportLacking(*geometry);
            continue;
        }
        const Mesh& mesh = draft.meshOf(*unlitShapeOf(geometry, nullptr));
        // A geometry with a Coordinate keeps that node, which routes may change.
        const bool becomesMesh =
            !geometry->field("coord") && mesh.primitive == Mesh::Primitive::Triangles && !mesh.indices.empty();
        replaceInPlace(*geometry, becomesMesh ? *compactFaceSetOf(mesh) : *older);
    }
    draft.removeNodes([](const NodePtr& node) {
        return node->is(NodeRole::Shape) &&
               (!node->child("geometry") || !isInBasicX3dom(node->child("geometry")->type()));
    });
}

void fitAppearancesToX3dom(Draft& draft)
{
    for (const NodePtr& material : draft.nodes(NodeRole::Material)) {
        if (material->is("SpecularGlossinessMaterial"))
            replaceInPlace(*material, *convertedMaterial(*material, "PhysicalMaterial", &draft.expansion()));
    }
    replaceFinishes(draft);
    // Over an empty canvas, X3DOM would dim a transparent shape twice.
    draft.ensureBackground();
    for (const NodePtr& shape : draft.nodes(NodeRole::Shape)) {
        if (!shape->child("appearance") || !shape->child("geometry"))
            continue;
        keepKnownMaps(draft, ownChild(draft, *shape, "appearance"));
        applyTextureTransforms(draft, *shape);
    }
    draft.asEvaluated([&](EvaluatedScene& scene) {
        const std::vector<Scope>& scopes = scene.flat().scopes;
        const auto confinesLight = [&](const Scope& scope) {
            const auto isLit = [&](const DrawItem& item) { return item.appearance->get().shading != Shading::Unlit; };
            const auto isOutside = [&](const DrawItem& item) {
                std::uint32_t above = item.scope;
                while (above != nowhere && &scopes[above] != &scope)
                    above = scopes[above].parent;
                return above == nowhere && isLit(item);
            };
            return !scope.lights.empty() && std::ranges::any_of(scene.flat().items, isOutside);
        };
        if (std::ranges::any_of(scopes, confinesLight))
            draft.losses.insert(trMessage(
                "X3DOM lets every light reach the whole scene, so the lights of one group also light other shapes"));
    });
}

} // namespace patina
