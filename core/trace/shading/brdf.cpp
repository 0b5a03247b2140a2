#include "core/trace/shading/brdf.h"

#include "core/light/split_sum.h"

#include <cstddef>
#include <stdexcept>

namespace patina {

namespace {

template <typename Entry> Entry blendedEntry(const std::vector<Entry>& table, float normalDotView, float roughness)
{
    constexpr float last = brdfTableSide - 1;
    // The order of the arguments turns what is not a number into 0.
    const auto placeOf = [&](float share) { return std::min(std::max(0.F, share * last), last - 1e-3F); };
    const glm::vec2 at(placeOf(std::sqrt(normalDotView)), placeOf(roughness));
    const glm::ivec2 corner(at);
    const glm::vec2 share = at - glm::vec2(corner);
    const Entry* near = &table[corner.y * brdfTableSide + corner.x];
    return glm::mix(glm::mix(near[0], near[1], share.x),
                    glm::mix(near[brdfTableSide], near[brdfTableSide + 1], share.x), share.y);
}

} // namespace

glm::vec2 glsl::tableEntry(int table, float normalDotView, float roughness)
{
    return table == 0 ? blendedEntry(brdfTable(), normalDotView, roughness)
                      : glm::vec2(blendedEntry(sheenTable(), normalDotView, roughness));
}

SurfaceMember surfaceMemberOf(Id field)
{
#define PATINA_MEMBER(name) {#name, {offsetof(glsl::Surface, name), sizeof(glsl::Surface::name) / 4}}
    static const std::vector<std::pair<Id, SurfaceMember>> members{
        PATINA_MEMBER(specularColor),
        PATINA_MEMBER(shininess),
        PATINA_MEMBER(ambientIntensity),
        PATINA_MEMBER(emissiveColor),
        PATINA_MEMBER(normalScale),
        PATINA_MEMBER(occlusionStrength),
        PATINA_MEMBER(metallic),
        PATINA_MEMBER(roughness),
        PATINA_MEMBER(glossiness),
        PATINA_MEMBER(clearcoat),
        PATINA_MEMBER(clearcoatRoughness),
        PATINA_MEMBER(clearcoatNormalTexture),
        PATINA_MEMBER(sheenColor),
        PATINA_MEMBER(sheenRoughness),
        PATINA_MEMBER(transmission),
        PATINA_MEMBER(thickness),
        PATINA_MEMBER(attenuationColor),
        PATINA_MEMBER(attenuationDistance),
        PATINA_MEMBER(dispersion),
        PATINA_MEMBER(diffuseTransmission),
        PATINA_MEMBER(diffuseTransmissionColor),
        PATINA_MEMBER(iridescence),
        PATINA_MEMBER(iridescenceThicknessMaximum),
        PATINA_MEMBER(iridescenceThicknessMinimum),
        PATINA_MEMBER(iridescenceIndexOfRefraction),
        PATINA_MEMBER(iridescenceThicknessTexture),
        PATINA_MEMBER(anisotropyStrength),
        PATINA_MEMBER(anisotropyRotation),
        PATINA_MEMBER(anisotropyTexture),
        PATINA_MEMBER(specular),
        PATINA_MEMBER(specularStrength),
        PATINA_MEMBER(indexOfRefraction),
        PATINA_MEMBER(emissiveStrength),
    };
#undef PATINA_MEMBER
    const auto found = std::ranges::find(members, field, &std::pair<Id, SurfaceMember>::first);
    if (found == members.end())
        throw std::logic_error("glsl::Surface lacks a field of the material table");
    return found->second;
}

const glsl::LayerHooks& layerHooksOf(const MaterialPart& part)
{
    using namespace glsl;
    static constexpr std::array<LayerHooks, 12> hooks{{
        {"anisotropy.glsl", prepareAnisotropy, lightAnisotropy},
        {"clearcoat.glsl", prepareClearcoat, lightClearcoat, shareClearcoat},
        {"diffuse_transmission.glsl", nullptr, lightDiffuseTransmission, shareDiffuseTransmission},
        {"dispersion.glsl", prepareDispersion},
        {"emissive_strength.glsl", prepareEmissiveStrength},
        {"ior.glsl", prepareIor},
        {"iridescence.glsl", prepareIridescence, lightIridescence, shareIridescence},
        {"sheen.glsl", nullptr, lightSheen, shareSheen},
        {"specular.glsl", prepareSpecular},
        {"specular_glossiness.glsl", prepareSpecularGlossiness},
        {"transmission.glsl", nullptr, lightTransmission, shareTransmission},
        {"volume.glsl"}, // A ray measures the thickness for itself.
    }};
    const auto* found = std::ranges::find(hooks, part.glsl, &LayerHooks::file);
    if (found == hooks.end())
        throw std::logic_error("the path tracer lacks a layer of the material table");
    return *found;
}

glsl::Surface unpacked(const Surface& surface)
{
    static const std::vector<SurfaceMember> members = [] {
        std::vector<SurfaceMember> found;
        for (const SurfaceInput& input : surfaceInputs())
            found.push_back(surfaceMemberOf(input.field));
        return found;
    }();
    glsl::Surface result;
    result.color = surface.color;
    for (std::size_t i = 0; i < members.size() && surfaceInputs()[i].offset < surface.numbers.size(); ++i) {
        const SurfaceInput& input = surfaceInputs()[i];
        // A number fills all three channels of a member that a colour texture can multiply.
        for (int channel = 0; channel < members[i].width; ++channel)
            members[i].in(result)[channel] = surface.numbers[input.offset + channel % input.width];
    }
    return result;
}

} // namespace patina
