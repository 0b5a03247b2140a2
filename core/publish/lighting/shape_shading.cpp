#include "core/publish/lighting/shape_shading.h"

#include <algorithm>

namespace patina {
namespace {

constexpr float level = 1.F / 255;

/// Rounds a colour coarsely, so that shapes of one material get equal cubes, which are then stored once.
glm::vec3 coarse(glm::vec3 color, float steps)
{
    const glm::vec3 root = glm::round(glm::sqrt(glm::max(color, 0.F)) * steps) / steps;
    return root * root;
}

} // namespace

std::vector<RayHit> probesOn(const TracedItem& item, std::size_t count)
{
    const auto triangles = static_cast<std::uint32_t>(item.mesh->indices.size() / 3);
    std::vector<double> sums;
    for (std::uint32_t triangle = 0; triangle < triangles; ++triangle) {
        const auto [a, b, c] = item.cornersOf(triangle);
        sums.push_back((sums.empty() ? 0 : sums.back()) +
                       glm::length(glm::cross(glm::dvec3(b - a), glm::dvec3(c - a))));
    }
    std::vector<RayHit> probes;
    for (std::size_t i = 0; i < count && triangles > 0; ++i) {
        const auto number = static_cast<double>(i);
        const double share = (number + 0.5) / static_cast<double>(count);
        const auto triangle =
            i % 2 == 0 ? static_cast<std::uint32_t>(std::ranges::lower_bound(sums, share * sums.back()) - sums.begin())
                       : static_cast<std::uint32_t>(share * triangles);
        // Roberts's R2 sequence, folded into the triangle.
        const glm::vec2 weights = glm::fract(0.5 + number * glm::dvec2(0.7548776662, 0.5698402910));
        probes.push_back(
            {0, std::min(triangle, triangles - 1), weights.x + weights.y > 1 ? 1.F - weights : weights, 0});
    }
    return probes;
}

ShapeShading::ShapeShading(const ViewportLight& light, const TracedItem& item, std::span<const RayHit> probes,
                           int cubeSide)
    : m_light(light), m_item(item)
{
    const TracedMaterial& material = *item.material;
    if (material.isGlass) {
        for (const RayHit& probe : probes)
            m_behind += light.levelsBehind(light.pointAt(item, probe, false)) / static_cast<float>(probes.size());
    } else if (cubeSide > 0 && !material.isBlended && material.shading != Shading::Unlit && !probes.empty()) {
        fitCube(probes, cubeSide);
    }
}

ShapeShading::Split ShapeShading::splitAt(const SurfacePoint& point) const
{
    glsl::Surface matt = point.surface;
    Split split{{}, matt.specularColor, matt.shininess};
    if (point.material.shading == Shading::Physical) {
        // Most of a curved surface is seen at about this slant.
        const glm::vec3 normal = matt.normal;
        const glm::vec3 across =
            glm::normalize(glm::cross(normal, std::abs(normal.x) < 0.9F ? glm::vec3(1, 0, 0) : glm::vec3(0, 1, 0)));
        const glsl::Lobes lobes = glsl::lobesOf(matt, 0.55F * normal + 0.835F * across);
        const float own = glsl::largest(lobes.specular);
        split.share = lobes.specular + lobes.coat;
        split.roughness =
            glm::mix(matt.roughness, matt.clearcoatRoughness, lobes.coat / std::max(own + lobes.coat, 1e-6F));
        matt.color *= (1 - matt.metallic) * (1 - glsl::largest(lobes.dielectricShare)) * (1 - lobes.coat);
        matt.metallic = matt.reflectionWeight = matt.clearcoat = matt.iridescence = 0;
    } else {
        matt.specularColor = glm::vec3(0);
    }
    split.share *= matt.occlusion;
    split.matt = m_light.lightOn(matt, point.material.shading, m_light.sightOf(point));
    return split;
}

/// For a Phong material, `roughness` is its shininess.
RadianceCube ShapeShading::mirrorOf(float roughness, int side) const
{
    const Shading shading = m_item.material->shading;
    const glm::vec3 center = m_item.toWorld * glm::vec4(m_item.mesh->bounds.center(), 1);
    const glm::vec3 headlight = m_light.headlight();
    return {side, side < 64 ? 2 : 1, [&](glm::vec3 direction) {
                glsl::Surface mirror;
                mirror.color = glm::vec4(shading == Shading::Physical ? 1 : 0);
                mirror.specularColor = glm::vec3(1);
                mirror.metallic = 1;
                // A sharper highlight would fall between the texels.
                mirror.roughness = std::max(roughness, 0.07F);
                mirror.shininess = roughness;
                mirror.normal = direction;
                return m_light.lightOn(mirror, shading, {center, direction, headlight, m_item.scope});
            }};
}

glm::vec3 ShapeShading::levelsWith(const Split& split, glm::vec3 mirrored) const
{
    return m_light.levelsOf(split.matt + split.share * mirrored, *m_item.material);
}

/// Levels do not add as light does. So the cube is made exact for the shape's shiniest part, and the other parts are
/// right for the usual reflection.
void ShapeShading::fitCube(std::span<const RayHit> probes, int greatestSide)
{
    std::vector<Split> splits;
    for (const RayHit& probe : probes)
        splits.push_back(splitAt(m_light.pointAt(m_item, probe, false)));
    std::ranges::sort(splits, std::greater(), [](const Split& split) { return luminanceOf(split.share); });
    const float shiniest = luminanceOf(splits[splits.size() / 20].share);
    Split model{glm::vec3(0), glm::vec3(0), 0};
    float count = 0;
    for (const Split& split : std::span(splits).subspan(splits.size() / 20)) {
        if (luminanceOf(split.share) < 0.7F * shiniest)
            break;
        model = {model.matt + split.matt, glm::max(model.share, split.share), model.roughness + split.roughness};
        ++count;
    }
    model = {coarse(model.matt / count, 12), coarse(model.share, 64), std::round(model.roughness / count * 50) / 50};

    const bool isPhysical = m_item.material->shading == Shading::Physical;
    const float blur = isPhysical ? model.roughness : glsl::phong::roughnessOfShininess(model.roughness);
    const int side = std::min(greatestSide, blur < 0.15F ? 128 : blur < 0.3F ? 64 : blur < 0.55F ? 32 : 16);
    const RadianceCube mirror = mirrorOf(model.roughness, side);
    std::vector<glm::vec3> texels;
    mirror.forEachTexel([&](glm::vec3, float, glm::vec3 radiance) { texels.push_back(radiance); });
    m_dimmest = texels.front();
    for (const glm::vec3 texel : texels)
        m_dimmest = glm::min(m_dimmest, texel);
    for (int channel = 0; channel < 3; ++channel) {
        const auto median = texels.begin() + std::ssize(texels) / 2;
        std::ranges::nth_element(texels, median, {}, [&](glm::vec3 texel) { return texel[channel]; });
        m_usual[channel] = (*median)[channel];
    }
    m_isSplit = true;

    const glm::vec3 floor = levelsWith(model, m_dimmest);
    const glm::vec3 usual = levelsWith(model, m_usual);
    float squares = 0;
    for (const glm::vec3 texel : texels)
        squares += std::pow(glsl::largest(glm::abs(levelsWith(model, texel) - usual)), 2.F);
    if (std::sqrt(squares / static_cast<float>(texels.size())) < 2 * level)
        return;
    m_usualInCube = usual - floor;
    for (const Face face : allFaces)
        m_cube.push_back(paintFace(face, side, FaceUse::CubeMap, [&](glm::vec3 direction) {
            return glm::vec4(levelsWith(model, mirror.towards(direction)) - floor, 1);
        }));
    const auto differs = [&](const Split& split) {
        return glsl::largest(glm::abs(split.share - model.share)) > 0.2F * glsl::largest(model.share);
    };
    m_hasGain = std::ranges::count_if(splits, differs) > std::ssize(splits) / 16;
}

/// Blending keeps one share of all that is behind. The glass's tint, and the blur of frosted glass, come from the mean
/// colour behind it.
glm::vec4 ShapeShading::throughGlass(const SurfacePoint& point, glm::vec3 own) const
{
    const glsl::Surface& surface = point.surface;
    glm::vec3 passed = glsl::lobesOf(surface, point.eye).transmitted;
    if (point.material.isSolidGlass)
        passed *= glsl::attenuated(surface.attenuationColor, surface.attenuationDistance,
                                   surface.thickness * glm::length(surface.meshNormal * glm::mat3(m_item.toWorld)));
    const auto over = [&](glm::vec3 levels) {
        return m_light.levelsOf(own + passed * linearOf(levels), point.material);
    };
    const glm::vec3 slope = (over(glm::vec3(0.8F)) - over(glm::vec3(0.2F))) / 0.6F;
    const float kept =
        std::clamp(std::min({slope.r, slope.g, slope.b}) * (1 - surface.roughness * surface.roughness), 0.F, 1.F);
    const glm::vec3 added = glm::max(over(m_behind) - kept * m_behind, 0.F);
    return {added, std::clamp(glsl::largest(added), 1 - kept, 1.F)};
}

ShapeShading::Sample ShapeShading::at(const RayHit& hit, bool isBack) const
{
    const SurfacePoint point = m_light.pointAt(m_item, hit, isBack);
    const TracedMaterial& material = point.material;
    const float opacity = point.surface.color.a;
    const float alpha = opacity < material.alphaCutoff ? 0 : material.isBlended ? std::min(opacity, 1.F) : 1;
    if (!m_isSplit) {
        const glm::vec3 own = m_light.lightOn(point.surface, material.shading, m_light.sightOf(point));
        return {(material.isGlass ? throughGlass(point, own) : glm::vec4(m_light.levelsOf(own, material), 1)) * alpha};
    }
    const Split split = splitAt(point);
    const glm::vec3 usual = levelsWith(split, m_usual);
    const glm::vec3 gain =
        m_hasGain ? glm::clamp((usual - levelsWith(split, m_dimmest)) / glm::max(m_usualInCube, 1e-4F), 0.F, 1.F)
                  : glm::vec3(1);
    return {glm::vec4(glm::max(usual - gain * m_usualInCube, 0.F), 1) * alpha, gain};
}

} // namespace patina
