#include "core/publish/page/x3dom_dialect.h"

#include "core/base/translation.h"
#include "core/evaluate/scene_lighting.h"
#include "core/exchange/shared/imported_values.h"
#include "core/geometry/transforms.h"
#include "core/light/sky.h"
#include "core/publish/draft/made_nodes.h"
#include "core/publish/page/dds.h"
#include "core/publish/page/x3dom_shapes.h"
#include "core/scene/graph.h"
#include "core/scene/light_holder.h"

namespace patina {
namespace {

/// X3DOM draws either a gradient or six opaque faces, which it mirrors from front to back. It does not turn them.
Node backgroundFor(Draft& draft, const Node& given, const glm::mat3& toSky)
{
    const Sky sky = Sky::of(given, draft.expansion());
    Node made = *Node::make("Background");
    int side = 0;
    for (const ImagePtr& face : sky.faces)
        side = std::max(side, face ? face->size.height() : 0);
    if (side == 0 && toSky[1].y > 0.9999F) {
        for (const Id field : {Id("skyAngle"), Id("groundAngle"), Id("transparency")})
            made.set(field, given.value(field));
        for (const Id field : {Id("skyColor"), Id("groundColor")})
            made.set(field, mappedColors(given.value(field), draft.tone));
    } else {
        const bool showsGradient =
            std::ranges::any_of(sky.faces, [](const ImagePtr& face) { return !face || face->isTranslucent; });
        side = std::clamp(side, showsGradient ? 256 : 32, 2048);
        const auto seen = [&](glm::vec3 direction) {
            return glm::vec4(
                draft.tone.apply(sky.colorTowards(toSky * (glm::normalize(direction) * glm::vec3(1, 1, -1)))), 1);
        };
        for (const Face face : allFaces)
            made.set(faceField(made, face), urlOfPixels(paintFace(face, side, FaceUse::CubeMap, seen)));
    }
    return made;
}

} // namespace

X3domDialect::X3domDialect(Draft& draft) : m_draft(draft)
{
    NodeMap<glm::mat3> turns;
    draft.asEvaluated([&](EvaluatedScene& scene) {
        const FlatScene& flat = scene.flat();
        for (const Occurrence* background : scene.bindings().bindables("X3DBackgroundNode"))
            turns[background->node.get()] = glm::transpose(rotationOf(background->world));
        const bool hasMirror = std::ranges::any_of(flat.items, [](const DrawItem& item) {
            const ResolvedAppearance& look = item.appearance->get();
            return look.shading == Shading::Physical &&
                   (look.front.real("roughness") < 0.3F || look.stageFor(TextureSlot::Use::Multiply));
        });
        for (const auto& [index, cached] : flat.environments) {
            const Occurrence& light = flat.occurrences[index];
            const std::shared_ptr<Environment>& environment = cached->get();
            const Occurrence* background = scene.bindings().bound("X3DBackgroundNode");
            const std::vector<ImagePtr>& faces = environment->source().faces;
            m_needsSharpLight = m_needsSharpLight || (hasMirror && !faces.empty() && faces.front()->size.height() > 32);
            if (m_environment)
                draft.losses.insert(
                    trMessage("X3DOM has only one environment light, so the first one lights every shape"));
            else if (!environment->source().generated)
                m_environment = {environment->exact(), colorOfEnvironment(light),
                                 turnOfEnvironment(light, environment->source())};
            else if (background)
                m_environment = {std::make_shared<FilteredEnvironment>(
                                     filtered(SkyBaker().bake(Sky::of(*background->node, draft.expansion())))),
                                 colorOfEnvironment(light), rotationOf(background->world)};
        }
    });
    for (const NodePtr& background : draft.nodes(NodeRole::Background))
        m_backgrounds.push_back(
            backgroundFor(draft, *background, turns.try_emplace(background.get(), 1.F).first->second));
    if (m_environment) {
        m_lightFromAbove =
            luminanceOf(m_environment->environment->diffuse.towards(glm::vec3(0, 1, 0) * m_environment->toWorld) *
                        m_environment->color);
        m_peak = 1e-3F;
        m_environment->environment->levels.front().forEachTexel([&](glm::vec3, float, glm::vec3 radiance) {
            const glm::vec3 light = radiance * m_environment->color;
            m_peak = std::max({m_peak, light.r, light.g, light.b});
        });
    }
}

/// The level of the specular cube that the roughest surface reads. Its side is 4.
int X3domDialect::roughestLevel(bool isCoarse) const
{
    return m_needsSharpLight && !isCoarse ? 4 : 3;
}

NodePtr X3domDialect::environmentLight(bool isCoarse) const
{
    if (!m_environment)
        return nullptr;
    const EnvironmentSampler sampler(*m_environment);
    const PlacedEnvironment& placed = sampler.placed();
    const auto urlOf = [&](int side, const std::function<glm::vec3(glm::vec3, int)>& radiance) {
        const QByteArray dds = ddsCubeOf(side, [&](glm::vec3 direction, int level) {
            return glm::pow(glm::max(radiance(direction, level), 0.F) / m_peak, glm::vec3(1 / 2.2F));
        });
        return "data:image/vnd-ms.dds;base64," + dds.toBase64().toStdString();
    };
    NodePtr light = ownNode("PhysicalEnvironmentLight");
    setOwn(*light, "diffuse", urlOf(8, [&](glm::vec3 normal, int) {
        return placed.environment->diffuse.towards(normal * placed.toWorld) * placed.color;
    }));
    setOwn(*light, "specular", urlOf(4 << roughestLevel(isCoarse), [&](glm::vec3 direction, int level) {
        const float share = std::min(static_cast<float>(level) / static_cast<float>(roughestLevel(isCoarse)), 1.F);
        return sampler.blurredTowards(direction, 1 - std::sqrt(1 - share));
    }));
    return light;
}

/// X3DOM darkens the finished picture by a light's shadowIntensity, and has no field `shadows`.
void X3domDialect::rewriteShadows(Node& light) const
{
    const float own = light.real("intensity") * luminanceOf(light.vec3("color")) * (m_environment ? 0.2F : 0.7F);
    const float share = own / std::max(own + m_lightFromAbove + 0.2F * light.real("ambientIntensity"), 1e-3F);
    // A shadow shows in the screen's levels, and one that is black looks like a hole.
    const float depth = std::min(m_environment ? 1 - std::pow(1 - share, 1 / 2.2F) : share, 0.7F);
    const bool casts = light.flag("shadows");
    light.set("shadowIntensity",
              casts ? fractionsValue({roundedTo(2, depth * light.real("shadowIntensity"))}) : Value());
    light.set("shadows", {});
    if (casts) {
        setOwn(light, "shadowMapSize", "2048");
        setOwn(light, "shadowFilterSize", "4");
        setOwn(light, "shadowCascades", "3");
        m_draft.losses.insert(trMessage(
            "X3DOM makes shadows by rules of its own, so they are softer; bake the light to keep them as they are"));
    }
}

void X3domDialect::dropMissingImages(Node& content) const
{
    replaceNodes(content, [&](const NodePtr& node) {
        const bool isMissing = node->is(TextureKind::Image) && node->strings("url").empty() && !m_draft.isDriven(*node);
        return isMissing ? Value::Nodes() : Value::Nodes{node};
    });
}

QJsonObject X3domDialect::settings(bool isCoarse) const
{
    return {{"lightPeak", m_peak}, {"roughestLevel", roughestLevel(isCoarse)}};
}

void X3domDialect::rewrite(Node& content, bool isCoarse)
{
    X3domShapes shapes(m_draft);
    auto background = m_backgrounds.begin();
    for (const NodePtr& node : ownedNodesIn(content)) {
        if (node->is(NodeRole::Shape))
            shapes.rewrite(*node);
        else if (node->is(NodeRole::Background) && !node->isReference())
            replaceInPlace(*node, *background++);
        else if (node->is(NodeRole::Fog))
            node->set("color", rgbValue(m_draft.tone.apply(node->vec3("color"))));
        else if (heldLight(*node) || node->is(LightKind::Environment))
            replaceInPlace(*node, *Node::make("Group"));
        else if (node->is(NodeRole::Light))
            rewriteShadows(*node);
    }
    Value::Nodes children = content.children("children");
    const NodePtr environment = *children.insert(children.begin(), ownNode("Environment"));
    setOwn(*environment, "gammaCorrectionDefault", "none");
    setOwn(*environment, "shadowExcludeTransparentObjects", "true");
    // With no light at all, X3DOM would show the materials unlit. Its environment light must come after all others.
    const NodePtr dark = children.emplace_back(Node::make("DirectionalLight"));
    dark->set("intensity", Value::ofReal(0));
    if (const NodePtr light = environmentLight(isCoarse))
        children.push_back(light);
    for (const PageShading& shading : shapes.shadings())
        setOwn(*children.emplace_back(ownNode("Shading")), "code", shading.code());
    content.set("children", Value(std::move(children)));
}

} // namespace patina
