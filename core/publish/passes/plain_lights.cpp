#include "core/publish/passes/passes.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/version/older_nodes.h"
#include "core/exchange/shared/imported_values.h"
#include "core/light/sky.h"
#include "core/publish/draft/made_nodes.h"
#include "core/scene/graph.h"
#include "core/scene/light_holder.h"

namespace patina {
namespace {

/// Before X3D 4 an intensity is at most 1, so a brighter light becomes several.
Value::Nodes asDimLights(const Draft& draft, const NodePtr& light)
{
    constexpr float maxCopies = 4;
    const float intensity = light->real("intensity") * draft.tone.gain();
    const float count = std::clamp(std::ceil(intensity), 1.F, maxCopies);
    if (draft.isDriven(*light))
        return {light};
    const NodePtr first = std::make_shared<Node>(*light);
    first->set("intensity", fractionsValue({intensity / count}));
    Value::Nodes lights{first};
    while (static_cast<float>(lights.size()) < count) {
        lights.push_back(unnamedCopy(*first));
        lights.back()->set("ambientIntensity", {});
    }
    return lights;
}

/// view3dscene adds an ambient light of its own, and its ambient light skips the texture.
void makeUpForCastlesAmbient(Draft& draft)
{
    constexpr float castlesOwn = 0.2F;
    float ambient = 0;
    for (const NodePtr& light : draft.nodes(NodeRole::Light))
        ambient += light->real("ambientIntensity") * luminanceOf(light->vec3("color"));
    // Other viewers of VRML97 follow the standard, so nothing may change that they would show.
    if (draft.viewer == Viewer::Vrml97 && ambient > 0)
        return;
    for (const NodePtr& shape : draft.nodes(NodeRole::Shape)) {
        Node* appearance = shape->child("appearance");
        const Node* given = appearance ? appearance->child("material") : nullptr;
        if (!given || !given->is("Material") || draft.isWired(*given) || draft.isWired(*appearance))
            continue;
        const ResolvedAppearance look = draft.lookOf(*shape);
        const TextureStage* stage = look.stageFor(TextureSlot::Use::Color);
        const bool hasImage = stage && !stage->texture.images.empty();
        const float texel =
            hasImage
                ? static_cast<float>(qGray(meanImageOf(*stage->texture.images.front())->pixels().pixel(0, 0))) / 255
                : 1;
        const NodePtr material = unnamedCopy(*given);
        material->set("ambientIntensity", fractionsValue({roundedTo(3, given->real("ambientIntensity") * texel *
                                                                           ambient / (ambient + castlesOwn))}));
        appearance->set("material", Value::ofNode(material));
    }
}

} // namespace

void makeLightsPlain(Draft& draft)
{
    const auto isLit = [&](const NodePtr& shape) {
        return draft.changes(shape.get()) || draft.lookOf(*shape).shading != Shading::Unlit;
    };
    const bool needsLights =
        std::ranges::any_of(draft.nodes(NodeRole::Shape), isLit) || !draft.nodes(NodeRole::Script).empty();
    for (const NodePtr& light : draft.nodes(NodeRole::Light)) {
        if (draft.hasBakedShapes() && draft.isDriven(*light))
            draft.losses.insert(trMessage("an animated light is baked as it starts, so baked shapes do not follow it"));
    }
    replaceNodes(draft.content(), [&](const NodePtr& node) {
        if (heldLight(*node) || node->is(LightKind::Environment) || (node->is(NodeRole::Light) && !needsLights))
            return Value::Nodes();
        return node->is(NodeRole::Light) ? asDimLights(draft, node) : Value::Nodes{node};
    });
    makeUpForCastlesAmbient(draft);
}

void makeSkyPlain(Draft& draft)
{
    draft.ensureBackground();
    const ToneMapping tone = std::exchange(draft.tone, {});
    for (const NodePtr& node : tone.isOff() ? Value::Nodes() : draft.nodes()) {
        if (node->is(NodeRole::Fog) || node->is(NodeRole::LocalFog))
            node->set("color", mappedColors(node->value("color"), tone));
        if (!node->is(NodeRole::Background))
            continue;
        const Sky sky = Sky::of(*node, draft.expansion());
        if (node->is("TextureBackground"))
            replaceInPlace(*node, *olderEquivalent(*node, draft.expansion()));
        for (const Id colors : {Id("skyColor"), Id("groundColor")})
            node->set(colors, mappedColors(node->value(colors), tone));
        for (const Face face : allFaces) {
            const auto mapped = [&](glm::vec4 color) { return glm::vec4(tone.apply(color), color.a); };
            if (const ImagePtr& image = sky.faces.at(static_cast<std::size_t>(face)))
                node->set(faceField(*node, face), recoloredTexture(*node, *image, mapped)->value("url"));
        }
    }
}

} // namespace patina
