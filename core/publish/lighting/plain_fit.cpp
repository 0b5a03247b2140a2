#include "core/publish/lighting/plain_fit.h"

#include "core/exchange/shared/imported_values.h"
#include "core/publish/lighting/shape_shading.h"

#include <numeric>

namespace patina {
namespace {

/// Some probes on a shape, with how large each looks from the first viewpoint.
class Probed {
public:
    Probed(const ViewportLight& light, const TracedItem& item) : m_light(light), m_probes(probesOn(item, 300))
    {
        for (const RayHit& probe : m_probes)
            m_weights.push_back(0.05F + std::max(light.facingAt(item, probe), 0.F));
    }

    /// The levels are premultiplied.
    std::vector<glm::vec4> levelsOf(const TracedItem& item) const
    {
        const ShapeShading shading(m_light, item, m_probes, 0);
        std::vector<glm::vec4> levels;
        levels.reserve(m_probes.size());
        for (const RayHit& probe : m_probes)
            levels.push_back(shading.at(probe, false).base);
        return levels;
    }

    glm::vec4 meanOf(const std::vector<glm::vec4>& levels) const
    {
        const float weights = std::reduce(m_weights.begin(), m_weights.end(), 1e-6F);
        return std::inner_product(levels.begin(), levels.end(), m_weights.begin(), glm::vec4(0)) / weights;
    }

private:
    const ViewportLight& m_light;
    std::vector<RayHit> m_probes;
    std::vector<float> m_weights;
};

glm::vec3 lightOf(glm::vec4 premultiplied)
{
    return linearOf(glm::vec3(premultiplied) / std::max(premultiplied.a, 1e-3F));
}

} // namespace

PlainFit plainFitOf(const ViewportLight& light, const TracedItem& item, const ResolvedAppearance& appearance)
{
    constexpr float faintestGlass = 0.15F;
    const Probed probed(light, item);
    std::vector<glm::vec4> wanted = probed.levelsOf(item);
    const float opacity = std::max(probed.meanOf(wanted).a, faintestGlass);
    for (glm::vec4& levels : wanted)
        levels = glm::vec4(glm::vec3(levels) / opacity, 1);
    const glm::vec3 target = lightOf(probed.meanOf(wanted));
    const bool canGlow = std::ranges::none_of(
        appearance.stages, [](const TextureStage& stage) { return stage.slot->field == Id("emissiveTexture"); });

    TracedMaterial plain(withoutExtensions(appearance), *item.mesh);
    TracedItem tried = item;
    tried.material = &plain;
    const glsl::Surface own = item.material->front;
    const auto levelsWith = [&](const PlainFit& fit) {
        plain.front.color = {fit.baseColor, own.color.a};
        plain.front.emissiveColor = fit.emissiveColor;
        plain.front.metallic = fit.metallic;
        plain.front.roughness = fit.roughness;
        return probed.levelsOf(tried);
    };
    const auto fitted = [&](float metallic, float roughness) {
        PlainFit fit{glm::max(glm::vec3(own.color), 0.01F), own.emissiveColor * own.emissiveStrength, metallic,
                     roughness, opacity};
        // The base colour takes as much of the change as it can, so that the shape keeps its shading.
        for (int round = 0; round < 4; ++round)
            fit.baseColor =
                glm::min(fit.baseColor * target / glm::max(lightOf(probed.meanOf(levelsWith(fit))), 1e-4F), 1.F);
        if (canGlow)
            fit.emissiveColor += glm::max(target - lightOf(probed.meanOf(levelsWith(fit))), 0.F);
        return fit;
    };
    const auto errorOf = [&](const PlainFit& fit) {
        std::vector<glm::vec4> errors = levelsWith(fit);
        for (std::size_t i = 0; i < errors.size(); ++i)
            errors[i] = glm::abs(errors[i] - wanted[i]);
        return glm::dot(glm::vec3(probed.meanOf(errors)), glm::vec3(1));
    };

    // Another metalness or roughness must be clearly better, because it changes the look from other sides too.
    PlainFit best = fitted(own.metallic, own.roughness);
    float least = 0.9F * errorOf(best);
    for (const float metallic : {own.metallic, 0.F, 0.5F, 1.F}) {
        for (const float roughness : {own.roughness, 0.15F, 0.3F, 0.5F, 0.75F, 1.F}) {
            const PlainFit fit = fitted(metallic, roughness);
            if (const float error = errorOf(fit); error < least)
                std::tie(best, least) = std::pair(fit, error);
        }
    }
    return best;
}

void applyFit(const PlainFit& fit, Node& appearance, Node& material)
{
    if (!material.isSet("extensions"))
        return;
    material.set("extensions", {});
    material.set("baseColor", rgbValue(fit.baseColor));
    material.set("emissiveColor", vectorValue(glm::round(fit.emissiveColor * 1e4F) / 1e4F));
    material.set("metallic", fractionsValue({fit.metallic}));
    material.set("roughness", fractionsValue({fit.roughness}));
    if (fit.opacity < 1) {
        material.set("transparency", fractionsValue({1 - fit.opacity}));
        appearance.set("alphaMode", {});
    }
}

} // namespace patina
