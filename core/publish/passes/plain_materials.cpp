#include "core/publish/passes/passes.h"

#include "core/base/translation.h"
#include "core/edit/material/material_kinds.h"
#include "core/evaluate/scene_lighting.h"
#include "core/exchange/shared/imported_values.h"
#include "core/publish/draft/made_nodes.h"
#include "core/scene/cortona.h"
#include "core/scene/graph.h"

namespace patina {
namespace {

/// The mean light from all around, which is black if the scene has none.
glm::vec3 meanEnvironmentOf(Draft& draft)
{
    glm::vec3 mean(0);
    draft.asEvaluated([&](EvaluatedScene& scene) {
        const FlatScene& flat = scene.flat();
        if (flat.environments.empty())
            return;
        const auto& [light, environment] = *flat.environments.begin();
        const EnvironmentPtr& filtered = environment->get()->exact();
        mean = (filtered ? filtered->diffuse.factors[0] : glm::vec3(1)) * colorOfEnvironment(flat.occurrences[light]);
    });
    return mean;
}

/// A physical material that is left could not be baked. It glows by most of the light that it got from all around.
void replacePhysicalMaterials(Draft& draft)
{
    std::optional<glm::vec3> environment;
    for (const NodePtr& material : draft.nodes(NodeRole::Material)) {
        const MaterialKind* kind = materialKindOf(material->type());
        if (!kind || kind->shading != Shading::Physical)
            continue;
        environment = environment ? environment : meanEnvironmentOf(draft);
        const NodePtr phong = convertedMaterial(*material, "Material");
        const Node* texture = material->child(kind->colorSlot()->field);
        const ImagePtr image = texture ? draft.expansion().assets().still(*texture) : nullptr;
        const QColor mean = image ? meanImageOf(*image)->pixels().pixelColor(0, 0) : Qt::white;
        const glm::vec3 color =
            material->vec3(kind->color().field) * linearOf({mean.redF(), mean.greenF(), mean.blueF()});
        phong->set("emissiveColor",
                   rgbValue(phong->vec3("emissiveColor") + 0.5F * srgbOf(draft.tone.apply(color * *environment))));
        for (const TextureSlot& slot : materialKindOf(phong->type())->textures) {
            phong->set(slot.mapping, {});
            if (slot.use != TextureSlot::Use::Color)
                phong->set(slot.field, {});
        }
        rerouteField(draft.content(), *material, material->requiredField(kind->color().field).name, "diffuseColor");
        replaceInPlace(*material, *phong);
        draft.losses.insert(trMessage("a physical material that changes, or whose mesh does, cannot be baked, so the "
                                      "nearest Phong material stands in for it"));
    }
}

class MaterialSimplifier {
public:
    explicit MaterialSimplifier(Draft& draft) : m_draft(draft) {}

    void simplify(Node& shape)
    {
        const Node* given = shape.child("appearance");
        if (!given || given->type().isPrototype() || m_draft.isWired(*given))
            return;
        const ResolvedAppearance look = m_draft.lookOf(shape);
        Node& appearance = m_draft.ownChild(shape, "appearance");
        appearance.set("alphaMode", {});
        appearance.set("alphaCutoff", {});
        Node* material = appearance.child("material") ? &m_draft.ownChild(appearance, "material") : nullptr;
        const TextureSlot* slot = look.kind ? look.kind->colorSlot() : nullptr;
        if (slot && material && material->child(slot->field))
            appearance.set("texture", material->value(slot->field));
        const bool isOwn = material && !m_draft.isWired(*material);
        if (isOwn && slot)
            material->set(slot->field, {});
        if (isOwn && look.alpha == ResolvedAppearance::Alpha::Opaque)
            material->set("transparency", {});
        if (look.shading == Shading::Unlit)
            simplifyUnlit(appearance, look, shape.child("geometry") && shape.child("geometry")->child("color"));
        else if (look.shading == Shading::Phong && m_draft.viewer == Viewer::Vrml97 && isOwn)
            moveTintIntoTexture(appearance, look);
    }

private:
    /// Multiplies the Appearance's texture by a colour. Returns false if it has no single still image.
    bool tintTexture(Node& appearance, const ResolvedAppearance& look, glm::vec4 tint, const ToneMapping& tone)
    {
        Node* texture = appearance.child("texture");
        if (look.stages.size() != 1 || !texture || m_draft.changes(texture) ||
            !(texture->is(TextureKind::Image) || texture->is(TextureKind::Pixels)))
            return false;
        const Image& image = *look.stages.front().texture.images.front();
        const bool isOpaque = look.alpha == ResolvedAppearance::Alpha::Opaque;
        const bool isMask = look.alpha == ResolvedAppearance::Alpha::Mask;
        if (tint == glm::vec4(1) && tone.isOff() && !((isOpaque || isMask) && image.isTranslucent))
            return true;
        NodePtr& tinted =
            m_tinted[{texture->shared_from_this(), {tint.r, tint.g, tint.b, tint.a}, look.alpha, tone.isOff()}];
        if (!tinted)
            tinted = recoloredTexture(*texture, image, [&](glm::vec4 color) {
                color *= tint;
                return glm::vec4(tone.apply(color), isOpaque ? 1
                                                    : isMask ? glm::step(look.alphaCutoff, color.a)
                                                             : color.a);
            });
        appearance.set("texture", Value::ofNode(tinted));
        return true;
    }

    /// Before X3D 4, only a shape with no material shows its texture or its mesh's colours unlit.
    void simplifyUnlit(Node& appearance, const ResolvedAppearance& look, bool hasColors)
    {
        const bool isTextured = tintTexture(appearance, look, look.front.color, m_draft.tone) || !look.stages.empty();
        Node* material = appearance.child("material");
        if (isTextured || hasColors || !material) {
            appearance.set("material", {});
            return;
        }
        const NodePtr glowing = Node::make("Material");
        glowing->set("diffuseColor", rgbValue(glm::vec3(0)));
        glowing->set("emissiveColor", rgbValue(m_draft.tone.apply(look.front.color)));
        glowing->set("transparency", material->stored(material->requiredField("transparency")));
        replaceInPlace(*material, *glowing);
    }

    /// In VRML97 a colour texture replaces the material's colour, and its alpha the transparency.
    void moveTintIntoTexture(Node& appearance, const ResolvedAppearance& look)
    {
        if (look.stages.empty())
            return;
        const Texture& texture = look.stages.front().texture;
        const glm::vec4 color = look.front.color;
        const glm::vec4 tint(texture.hasColor() ? glm::vec3(color) : glm::vec3(1), texture.hasAlpha() ? color.a : 1);
        if (tint == glm::vec4(1) || !tintTexture(appearance, look, {glm::vec3(color), tint.a}, {}))
            return;
        appearance.child("material")->set("diffuseColor", rgbValue(glm::vec3(1)));
        if (texture.hasAlpha())
            appearance.child("material")->set("transparency", {});
    }

    Draft& m_draft;
    std::map<std::tuple<NodePtr, std::array<float, 4>, ResolvedAppearance::Alpha, bool>, NodePtr> m_tinted;
};

} // namespace

void replaceCortonaNodes(Draft& draft)
{
    for (const NodePtr& node : draft.nodes()) {
        if (!isAdvancedAppearance(*node))
            continue;
        const NodePtr plain = Node::make("Appearance");
        plain->set("material", node->value("material"));
        for (const auto& [list, single] :
             {std::pair(Id("textures"), Id("texture")), {Id("textureTransforms"), Id("textureTransform")}}) {
            if (!node->children(list).empty())
                plain->set(single, Value::ofNode(node->children(list).front()));
        }
        replaceInPlace(*node, *plain);
        draft.losses.insert(
            trMessage("only Cortona has AdvancedAppearance, so its material and its first texture stand in for it"));
    }
}

void makeMaterialsPlain(Draft& draft)
{
    replacePhysicalMaterials(draft);
    MaterialSimplifier simplifier(draft);
    for (const NodePtr& shape : draft.nodes(NodeRole::Shape)) {
        if (!draft.isBaked(*shape))
            simplifier.simplify(*shape);
    }
}

} // namespace patina
