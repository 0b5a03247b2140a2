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

/// The lobes of a surface for an eye whose direction has this cosine to the normal.
glsl::Lobes lobesAt(const glsl::Surface& surface, float cosine)
{
    const glm::vec3 normal = surface.normal;
    const glm::vec3 across =
        glm::normalize(glm::cross(normal, std::abs(normal.x) < 0.9F ? glm::vec3(1, 0, 0) : glm::vec3(0, 1, 0)));
    return glsl::lobesOf(surface, cosine * normal + std::sqrt(1 - cosine * cosine) * across);
}

/// Most of a curved surface is seen at about this slant.
constexpr float usualCosine = 0.75F;
/// Reflections look alike if their roughness differs by less than this.
constexpr float likeRoughness = 0.15F;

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

bool canMirrorCube(const TracedMaterial& material)
{
    // Blending would dim a reflection, and a cube cannot stretch one as brushed metal does.
    return !material.isBlended && !material.isGlass && material.shading != Shading::Unlit &&
           material.front.anisotropyStrength < 0.25F;
}

ShapeShading::ShapeShading(const ViewportLight& light, const TracedItem& item, std::span<const RayHit> probes,
                           int cubeSide)
    : m_light(light), m_item(item)
{
    const TracedMaterial& material = *item.material;
    if (material.isGlass) {
        for (const RayHit& probe : probes)
            m_behind += light.levelsBehind(light.pointAt(item, probe, false)) / static_cast<float>(probes.size());
    } else if (cubeSide > 0 && canMirrorCube(material) && !probes.empty()) {
        fitCube(probes, cubeSide);
    }
}

ShapeShading::Split ShapeShading::splitAt(const SurfacePoint& point) const
{
    glsl::Surface matt = point.surface;
    Split split{{}, matt.specularColor, matt.shininess};
    if (point.material.shading == Shading::Physical) {
        const glsl::Lobes lobes = lobesAt(matt, usualCosine);
        split = {{}, lobes.specular + lobes.coat, matt.roughness, lobes.coat * matt.occlusion, matt.clearcoatRoughness};
        matt.color *= (1 - matt.metallic) * (1 - glsl::largest(lobes.dielectricShare)) * (1 - lobes.coat);
        matt.metallic = matt.reflectionWeight = matt.clearcoat = matt.iridescence = 0;
    } else {
        matt.specularColor = glm::vec3(0);
    }
    const glm::vec3 smooth = point.isBack ? -matt.meshNormal : matt.meshNormal;
    // A clear coat mirrors by a normal of its own.
    const bool isMostlyCoat = split.coat > 0.4F * luminanceOf(split.share) * matt.occlusion;
    split.tilt = glm::distance(isMostlyCoat ? matt.clearcoatNormalTexture : matt.normal, smooth);
    split.share *= matt.occlusion;
    split.matt = m_light.lightOn(matt, point.material.shading, m_light.sightOf(point));
    return split;
}

/// For a Phong material, `roughness` is its shininess.
glm::vec3 ShapeShading::mirroredTowards(glm::vec3 direction, float roughness) const
{
    const Shading shading = m_item.material->shading;
    glsl::Surface mirror;
    mirror.color = glm::vec4(shading == Shading::Physical ? 1 : 0);
    mirror.specularColor = glm::vec3(1);
    mirror.metallic = 1;
    // A sharper highlight would fall between the texels.
    mirror.roughness = std::max(roughness, 0.07F);
    mirror.shininess = roughness;
    mirror.normal = direction;
    const glm::vec3 center = m_item.toWorld * glm::vec4(m_item.mesh->bounds.center(), 1);
    return m_light.lightOn(mirror, shading, {center, direction, m_light.headlight(), m_item.scope});
}

RadianceCube ShapeShading::mirrorOf(const Split& model, int side) const
{
    const glm::vec3 ofCoat = glm::min(model.coat / glm::max(model.share, 1e-4F), 1.F);
    return {side, side < 64 ? 2 : 1, [&](glm::vec3 direction) {
                const glm::vec3 own = mirroredTowards(direction, model.roughness);
                return model.coat > 0 ? glm::mix(own, mirroredTowards(direction, model.coatRoughness), ofCoat) : own;
            }};
}

glm::vec3 ShapeShading::levelsWith(const Split& split, glm::vec3 mirrored) const
{
    return m_light.levelsOf(split.matt + split.share * mirrored, *m_item.material);
}

/// A cube holds one roughness, and is read by the mesh's normal. So it cannot show a part that is much rougher, or that
/// a normal map tilts far.
float ShapeShading::suitability(const Split& split) const
{
    if (m_item.material->shading != Shading::Physical)
        return 1;
    const float rougher = split.coat > 0 ? 0 : split.roughness - m_roughness;
    return (1 - glm::smoothstep(likeRoughness, likeRoughness + 0.2F, rougher)) *
           (1 - glm::smoothstep(0.15F, 0.4F, split.tilt));
}

/// Levels do not add as light does. So the cube is made exact for the shape's shiniest part, and the other parts are
/// right for the usual reflection.
void ShapeShading::fitCube(std::span<const RayHit> probes, int greatestSide)
{
    std::vector<Split> splits;
    for (const RayHit& probe : probes)
        splits.emplace_back(splitAt(m_light.pointAt(m_item, probe, false))).probe = &probe;
    std::ranges::sort(splits, std::greater(), [](const Split& split) { return luminanceOf(split.share); });
    const float shiniest = luminanceOf(splits[splits.size() / 20].share);
    const auto first = splits.begin() + std::ssize(splits) / 20;
    std::vector<Split> shiny(first, std::find_if(first, splits.end(), [&](const Split& split) {
                                 return luminanceOf(split.share) < 0.7F * shiniest;
                             }));
    const bool isPhysical = m_item.material->shading == Shading::Physical;
    // The cube is for the smoother of them, and the others will be painted.
    std::ranges::sort(shiny, {}, &Split::roughness);
    const float roughest = shiny[shiny.size() / 4].roughness + likeRoughness;
    Split model{glm::vec3(0), glm::vec3(0), 0};
    float count = 0;
    for (const Split& split : shiny) {
        if (isPhysical && split.roughness > roughest)
            break;
        model = {model.matt + split.matt, glm::max(model.share, split.share), model.roughness + split.roughness,
                 model.coat + split.coat, model.coatRoughness + split.coatRoughness};
        ++count;
    }
    const auto meanOf = [&](float sum) { return std::round(sum / count * 200) / 200; };
    model = {coarse(model.matt / count, 12), coarse(model.share, 64), meanOf(model.roughness), meanOf(model.coat),
             meanOf(model.coatRoughness)};

    const float blur = isPhysical ? (model.coat > 0 ? std::min(model.roughness, model.coatRoughness) : model.roughness)
                                  : glsl::phong::roughnessOfShininess(model.roughness);
    // A very rough surface looks nearly the same from all sides, and depends on its normal in a way that a cube cannot.
    if (isPhysical && blur > 0.8F)
        return;
    const int side = std::min(greatestSide, blur < 0.15F ? 128 : blur < 0.3F ? 64 : blur < 0.55F ? 32 : 16);
    const RadianceCube mirror = mirrorOf(model, side);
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
    m_roughness = model.roughness;

    const glm::vec3 floor = levelsWith(model, m_dimmest);
    const glm::vec3 usual = levelsWith(model, m_usual);
    float squares = 0;
    for (const glm::vec3 texel : texels)
        squares += std::pow(glsl::largest(glm::abs(levelsWith(model, texel) - usual)), 2.F);
    if (std::sqrt(squares / static_cast<float>(texels.size())) < 2 * level)
        return;
    m_usualInCube = usual - floor;
    if (isPhysical)
        fitRim(splits);
    for (const Face face : allFaces)
        m_cube.push_back(paintFace(face, side, FaceUse::CubeMap, [&](glm::vec3 direction) {
            return glm::vec4(levelsWith(model, mirror.towards(direction)) - floor, 1);
        }));
    const auto differs = [&](const Split& split) {
        return glsl::largest(glm::abs(split.share - model.share)) > 0.2F * glsl::largest(model.share) ||
               suitability(split) < 0.5F;
    };
    m_hasGain = std::ranges::count_if(splits, differs) > std::ssize(splits) / 16;
}

void ShapeShading::fitRim(std::span<const Split> splits)
{
    constexpr int side = 64;
    // The rim covers the whole shape, so it is made for the middle half of the points, and not for the shiniest.
    const std::span middle = splits.subspan(splits.size() / 4, (splits.size() + 1) / 2);
    const Split& median = middle[middle.size() / 2];
    const glsl::Surface surface = m_light.pointAt(m_item, *median.probe, false).surface;
    glm::vec3 matt(0);
    for (const Split& split : middle)
        matt += split.matt / static_cast<float>(middle.size());
    const Split model{coarse(matt, 12), coarse(median.share, 64), 0};
    const auto shareAt = [&](float cosine) {
        const glsl::Lobes lobes = lobesAt(surface, cosine);
        return (lobes.specular + lobes.coat) * surface.occlusion;
    };
    const auto addedAt = [&](float cosine) {
        // What the surface mirrors more, its body lacks.
        const glm::vec3 more = glm::max(shareAt(std::min(cosine, usualCosine)) - shareAt(usualCosine), 0.F);
        return glm::max(levelsWith({model.matt * (1 - glsl::largest(more)), model.share + more, 0}, m_usual) -
                            levelsWith(model, m_usual),
                        0.F);
    };
    if (glsl::largest(addedAt(0.2F)) < 10 * level)
        return;
    m_rim = QImage(side, side, QImage::Format_RGBA8888);
    for (int texel = 0; texel < side * side; ++texel) {
        const glm::vec2 normal = (glm::vec2(texel % side, texel / side) + 0.5F) * (2.F / side) - 1.F;
        const glm::vec3 added = addedAt(std::sqrt(std::max(1 - glm::dot(normal, normal), 0.02F)));
        m_rim.setPixelColor(texel % side, texel / side, QColor::fromRgbF(added.r, added.g, added.b));
    }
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
    const auto painted = [&] {
        const glm::vec3 own = m_light.lightOn(point.surface, material.shading, m_light.sightOf(point));
        return material.isGlass ? throughGlass(point, own) : glm::vec4(m_light.levelsOf(own, material), 1);
    };
    if (!m_isSplit)
        return {painted() * alpha};
    const Split split = splitAt(point);
    const glm::vec3 usual = levelsWith(split, m_usual);
    const glm::vec3 gain =
        m_hasGain ? glm::clamp((usual - levelsWith(split, m_dimmest)) / glm::max(m_usualInCube, 1e-4F), 0.F, 1.F)
                  : glm::vec3(1);
    const glm::vec4 base(glm::max(usual - gain * m_usualInCube, 0.F), 1);
    const float ofCube = m_hasGain ? suitability(split) : 1;
    return {(ofCube < 1 ? glm::mix(painted(), base, ofCube) : base) * alpha, gain * ofCube};
}

} // namespace patina
