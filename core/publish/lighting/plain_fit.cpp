#include "core/publish/lighting/plain_fit.h"

#include "core/exchange/shared/imported_values.h"
#include "core/publish/lighting/shape_shading.h"

namespace patina {
namespace {

/// The mean of a shape's premultiplied levels, each part counted by how large it looks.
glm::vec4 meanLevelsOf(const ViewportLight& light, const TracedItem& item, std::span<const RayHit> probes)
{
    const ShapeShading shading(light, item, probes, 0);
    glm::vec4 sum(0);
    float weights = 0;
    for (const RayHit& probe : probes) {
        const float weight = 0.05F + std::max(light.facingAt(item, probe), 0.F);
        sum += shading.at(probe, false).base * weight;
        weights += weight;
    }
    return sum / std::max(weights, 1e-6F);
}

} // namespace

PlainFit plainFitOf(const ViewportLight& light, const TracedItem& item, const ResolvedAppearance& appearance)
{
    constexpr float faintestGlass = 0.15F;
    const std::vector<RayHit> probes = probesOn(item, 400);
    const glm::vec4 wanted = meanLevelsOf(light, item, probes);
    const glsl::Surface& own = item.material->front;
    PlainFit fit{.opacity = appearance.isGlass() ? std::max(wanted.a, faintestGlass) : 1,
                 .emissiveFactor = own.emissiveStrength};
    // A clear coat gives the sharper and more striking of the two reflections.
    if (own.clearcoat > 0.5F && own.roughness > own.clearcoatRoughness && own.metallic < 0.5F)
        fit.roughnessFactor = own.clearcoatRoughness / own.roughness;

    TracedMaterial plain(withoutExtensions(appearance), *item.mesh);
    TracedItem tried = item;
    tried.material = &plain;
    plain.front.roughness *= fit.roughnessFactor;
    const glsl::Surface start = plain.front;
    const auto lightOf = [](glm::vec4 levels, float alpha) {
        return linearOf(glm::vec3(levels) / std::max(alpha, 1e-3F));
    };
    const glm::vec3 target = lightOf(wanted, appearance.isGlass() ? fit.opacity : wanted.a);
    const auto missing = [&] {
        plain.front.color = {glm::vec3(start.color) * fit.factor, start.color.a};
        plain.front.emissiveColor = start.emissiveColor * fit.emissiveFactor + fit.added;
        const glm::vec4 levels = meanLevelsOf(light, tried, probes);
        return target - lightOf(levels, levels.a);
    };
    // The base colour takes as much of the change as it can, so that the shape keeps its shading.
    const glm::vec3 most = 1.F / glm::max(glm::vec3(start.color), 0.02F);
    for (int round = 0; round < 4; ++round)
        fit.factor = glm::clamp(fit.factor * target / glm::max(target - missing(), 1e-4F), glm::vec3(0), most);
    if (std::ranges::none_of(appearance.stages,
                             [](const TextureStage& stage) { return stage.slot->field == Id("emissiveTexture"); }))
        fit.added = glm::max(missing(), 0.F);
    return fit;
}

void applyFit(const PlainFit& fit, Node& appearance, Node& material)
{
    if (!material.isSet("extensions"))
        return;
    material.set("extensions", {});
    material.set("baseColor", rgbValue(material.vec3("baseColor") * fit.factor));
    const glm::vec3 emissive = material.vec3("emissiveColor") * fit.emissiveFactor + fit.added;
    material.set("emissiveColor", vectorValue(glm::round(emissive * 1e4F) / 1e4F));
    material.set("roughness", fractionsValue({material.real("roughness") * fit.roughnessFactor}));
    if (fit.opacity < 1) {
        material.set("transparency", fractionsValue({1 - fit.opacity}));
        appearance.set("alphaMode", {});
    }
}

} // namespace patina
