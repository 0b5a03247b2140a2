#include "core/publish/passes/passes.h"

#include "core/base/translation.h"
#include "core/edit/material/material_kinds.h"
#include "core/edit/version/older_nodes.h"
#include "core/evaluate/stage_coordinates.h"
#include "core/material/layers.h"
#include "core/publish/draft/audience.h"
#include "core/publish/draft/made_nodes.h"
#include "core/publish/lighting/plain_fit.h"
#include "core/scene/graph.h"
#include "core/viewers/page_viewer.h"

namespace patina {
namespace {

/// X3DOM cannot show a shape what lies behind it. So glass loses its finishes, and its base material is changed to have
/// their mean effect.
void replaceGlass(Draft& draft)
{
    const auto isGlass = [](const NodePtr& material) { return layerIn(*material, "TransmissionMaterialExtension"); };
    if (std::ranges::none_of(draft.nodes(NodeRole::Material), isGlass))
        return;
    std::map<NodePtr, PlainFit> fits;
    forEachChoice(draft, [&](EvaluatedScene& scene) {
        const ViewportLight light(scene, Audience(scene).eyes(), {}, {});
        const FlatScene& flat = scene.flat();
        for (const TracedItem& item : light.snapshot().items) {
            const NodePtr& shape = flat.occurrences[item.occurrence].node;
            const ResolvedAppearance& look = flat.items[flat.itemRange(item.occurrence).first].appearance->get();
            if (look.isGlass() && !fits.contains(shape))
                fits[shape] = plainFitOf(light, item, look);
        }
    });
    for (const auto& [shape, fit] : fits) {
        Node& appearance = draft.ownChild(*shape, "appearance");
        applyFit(fit, appearance, draft.ownChild(appearance, "material"));
    }
    for (const NodePtr& material : draft.nodes(NodeRole::Material)) {
        if (isGlass(material))
            material->set("extensions", {});
    }
    draft.losses.insert(trMessage("X3DOM has no refraction, so glass becomes the nearest plain, transparent material"));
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
    Node& material = draft.ownChild(appearance, "material");
    for (const TextureSlot& slot : kind->textures) {
        if (!material.child(slot.field) || &slot == kind->colorSlot())
            continue;
        // Grey levels of occlusion darken a shape as a colour texture does.
        if (slot.use == TextureSlot::Use::Occlusion && !appearance.child("texture") &&
            !material.child(kind->colorSlot()->field)) {
            material.set(kind->colorSlot()->field, material.value(slot.field));
            material.set(kind->colorSlot()->mapping, material.value(slot.mapping));
        } else {
            draft.losses.insert(trMessage(
                "X3DOM does not support the map \"%1\" on this kind of material, so it is left out of the copy",
                tr(slot.label)));
        }
        material.set(slot.field, {});
    }
}

/// Whether a shape's maps can be given a mesh with their coordinates written out. X3DOM makes other coordinates for its
/// primitives than the standard does.
bool takesNewCoordinates(Draft& draft, Node& shape, const ResolvedAppearance& look)
{
    if (look.stages.empty() && !look.needsTangents())
        return false;
    const Mesh& mesh = draft.meshOf(shape);
    const auto isGiven = [&](const TextureStage& stage) {
        return coordinateSourceOf(stage, mesh) == CoordinateSource::Given;
    };
    return mesh.primitive == Mesh::Primitive::Triangles && !mesh.indices.empty() &&
           std::ranges::all_of(look.stages, isGiven) && !shape.child("geometry")->is(MeshKind::Text) &&
           !draft.changes(shape.child("geometry"));
}

/// X3DOM knows no mappings, so a shape with one texture gets that texture's finished coordinates.
void applyTextureTransform(Draft& draft, Node& shape, const TextureStage& stage)
{
    Node& appearance = *shape.child("appearance");
    Mesh mapped = draft.meshOf(shape);
    std::vector<glm::vec3> points = mapped.textureCoordinates[coordinateSetFor(stage, mapped)].points;
    if (!draft.changes(appearance.child("textureTransform"))) {
        for (glm::vec3& point : points)
            point = {glm::vec2(stage.transform * glm::vec4(point, 1)), 0};
        appearance.set("textureTransform", {});
    }
    mapped.textureCoordinates = {{stage.mapping, std::move(points)}};
    shape.set("geometry", Value::ofNode(compactFaceSetOf(mapped)));
}

/// The maps of a physical material can have two different sets of coordinates, or one if the mesh has colours.
void limitCoordinateSets(Draft& draft, Node& shape, const ResolvedAppearance& look)
{
    const Mesh& mesh = draft.meshOf(shape);
    std::vector<std::vector<glm::vec3>> distinct;
    std::set<std::size_t> used;
    const auto takes = [&](std::size_t set) {
        const std::vector<glm::vec3>& points = mesh.textureCoordinates[set].points;
        if (std::ranges::count(distinct, points) == 0) {
            if (distinct.size() == (mesh.colors.empty() ? 2 : 1))
                return false;
            distinct.push_back(points);
        }
        used.insert(set);
        return true;
    };
    if (const TextureStage* color = look.stageFor(TextureSlot::Use::Color))
        takes(coordinateSetFor(*color, mesh));
    if (look.needsTangents())
        takes(tangentSetFor(look, mesh));
    for (const TextureStage& stage : look.stages) {
        if (takes(coordinateSetFor(stage, mesh)))
            continue;
        draft.losses.insert(trMessage("X3DOM can use two UV maps on a shape, or one if it has vertex colours, so the "
                                      "map \"%1\" is left out; give it the UV map of the base colour",
                                      tr(stage.slot->label)));
        Node& material = draft.ownChild(*shape.child("appearance"), "material");
        if (Value::Nodes layers = material.children("extensions"); !layers.empty()) {
            std::ranges::transform(layers, layers.begin(), [](const NodePtr& layer) { return unnamedCopy(*layer); });
            material.set("extensions", Value(std::move(layers)));
        }
        partHolding(material, *stage.slot).set(stage.slot->field, {});
    }
    Mesh mapped = mesh;
    mapped.textureCoordinates.clear();
    for (const std::size_t set : used)
        mapped.textureCoordinates.push_back(mesh.textureCoordinates[set]);
    shape.set("geometry", Value::ofNode(compactFaceSetOf(mapped)));
}

/// Whether a mesh's normals depend on its creaseAngle. X3DOM smooths every edge if that is above 0.
bool hasCreases(const Node& geometry)
{
    return geometry.is("IndexedFaceSet") && !geometry.child("normal") && geometry.real("creaseAngle") > 0 &&
           geometry.real("creaseAngle") < glm::pi<float>();
}

/// X3DOM draws a Text as a blurred picture, in its own place and font. A long one would be too large as a mesh.
bool isShortText(Draft& draft, const NodePtr& geometry)
{
    constexpr std::size_t mostTriangles = 10'000;
    const std::size_t corners = geometry->is(MeshKind::Text) ? draft.meshOfGeometry(geometry.get()).indices.size() : 0;
    return corners > 0 && corners <= 3 * mostTriangles;
}

} // namespace

void meshGeometryForX3dom(Draft& draft)
{
    for (const NodePtr& geometry : draft.nodes(NodeRole::Geometry)) {
        if (isInBasicX3dom(geometry->type())) {
            if (!draft.changes(geometry.get()) && (hasCreases(*geometry) || isShortText(draft, geometry)))
                replaceInPlace(*geometry, *compactFaceSetOf(draft.meshOfGeometry(geometry.get())));
            continue;
        }
        const NodePtr older = olderEquivalent(*geometry, draft.expansion());
        if (!older) {
            draft.reportLacking(*geometry);
            continue;
        }
        const Mesh& mesh = draft.meshOfGeometry(geometry.get());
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
    replaceGlass(draft);
    if (std::ranges::any_of(
            draft.nodes(), [&](const NodePtr& node) { return materialLayerOf(node->kind()) && draft.isDriven(*node); }))
        draft.losses.insert(trMessage("X3DOM cannot animate a finish, such as a coat or a sheen, so that stays as it "
                                      "starts; a page for X_ITE animates it"));
    // Over an empty canvas, X3DOM would dim a transparent shape twice.
    draft.ensureBackground();
    for (const NodePtr& shape : draft.nodes(NodeRole::Shape)) {
        if (!shape->child("appearance") || !shape->child("geometry"))
            continue;
        keepKnownMaps(draft, draft.ownChild(*shape, "appearance"));
        const ResolvedAppearance look = draft.lookOf(*shape);
        if (!takesNewCoordinates(draft, *shape, look))
            continue;
        if (look.shading == Shading::Physical)
            limitCoordinateSets(draft, *shape, look);
        else
            applyTextureTransform(draft, *shape, look.stages.front());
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
