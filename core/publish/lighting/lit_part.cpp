#include "core/publish/lighting/lit_part.h"

#include "core/publish/draft/audience.h"

namespace patina {
namespace {

/// The part of a large floor or wall that needs the full detail, because shadows fall there.
std::optional<Box> detailedPartOf(const Survey& survey, std::uint32_t item)
{
    return survey.isBackdrop(item) ? std::optional(survey.shadowedArea()) : std::nullopt;
}

} // namespace

LitPart::LitPart(const ViewportLight& light, const LitShape& lit)
    : shape(lit), item(light.snapshot().items[lit.item]),
      surface(item, *lit.appearance, lit.colorTexture ? Construction::LightOverlay : Construction::LightMap,
              detailedPartOf(light.survey(), lit.item), false),
      hasBack(!item.mesh->solid && (item.material->isBlended || light.survey().showsBack(lit.item)))
{
    item.mesh = &surface.mesh();
    probes = probesOn(item, static_cast<std::size_t>(std::clamp(2 * pixelsAcross(), 32.F, 2048.F)));
}

float LitPart::pixelsAcross() const
{
    return 2 * item.mesh->bounds.transformed(item.toWorld).radius() / shape.pixelLength;
}

bool LitPart::repeatsTooOften() const
{
    if (!shape.colorTexture || item.material->isGlass || item.material->front.color.a < 1)
        return false;
    const TextureStage& stage = colorStage();
    const QSize size = stage.texture.images.front()->size;
    const double texels = texelsOn(*item.mesh, stage);
    const double pixels = areaOf(*item.mesh, item.toWorld) / std::pow(shape.pixelLength, 2);
    // A metal's colour is in its reflections, which a light map would not show.
    const bool isMetal = item.material->front.metallic > 0.5F && shape.appearance->stages.size() == 1;
    // Only an atlas shows a normal map, which is worth some blur.
    const double mostInAtlas = shape.appearance->tangentStage() ? 4.0 * greatestAtlas * greatestAtlas : 512 * 512;
    return !isMetal && texels > 2.0 * size.width() * size.height() && std::min(texels, pixels) > mostInAtlas;
}

void LitPart::averageMaps()
{
    ResolvedAppearance plain = *shape.appearance;
    std::erase_if(plain.stages, [](const TextureStage& stage) {
        return stage.slot->use == TextureSlot::Use::Normal || stage.slot->use == TextureSlot::Use::LayerNormal;
    });
    for (TextureStage& stage : plain.stages) {
        if (stage.slot->use != TextureSlot::Use::Occlusion && !stage.texture.isCube())
            stage.texture = {{meanImageOf(*stage.texture.images.front())}};
    }
    item.material = &filtered.emplace(plain, *item.mesh);
}

void LitPart::filterMaps(float texelLength, Mipmaps& mipmaps)
{
    const double inAtlas = areaOf(*item.mesh, item.toWorld) / std::pow(texelLength, 2);
    ResolvedAppearance look = *shape.appearance;
    for (TextureStage& stage : look.stages) {
        const double texels = texelsOn(*item.mesh, stage);
        if (texels > 2 * inAtlas && inAtlas > 0 && !stage.texture.isCube() && stage.texture.sampling.smoothWhenEnlarged)
            stage.texture.images.front() = mipmaps.levelOf(
                stage.texture.images.front(), static_cast<int>(std::lround(std::log2(texels / inAtlas) / 2)),
                decodesSrgb(look, stage));
    }
    if (look != *shape.appearance)
        item.material = &filtered.emplace(look, *item.mesh);
}

std::vector<std::uint32_t> appendSide(Mesh& joined, const LitParts& parts, const LitPart& part, bool isBack)
{
    const Mesh& mesh = *part.item.mesh;
    const bool isFirst = &part == &parts.front();
    const glm::mat4 toFirst = isFirst ? glm::mat4(1) : glm::inverse(parts.front().item.toWorld) * part.item.toWorld;
    const bool isTurned = isBack != (glm::determinant(toFirst) < 0);
    std::vector<std::uint32_t> corners;
    for (std::uint32_t i = 0; i < mesh.indices.size(); ++i) {
        const std::uint32_t vertex = mesh.indices[corners.emplace_back(isTurned ? i / 3 * 3 + 2 - i % 3 : i)];
        joined.indices.push_back(static_cast<std::uint32_t>(joined.positions.size()));
        joined.positions.emplace_back(toFirst * glm::vec4(mesh.positions[vertex], 1));
        // Only a shape that is alone needs its normals, for a cube or an overlay.
        if (!mesh.normals.empty() && parts.size() == 1)
            joined.normals.push_back(mesh.normals[vertex] * (isBack ? -1.F : 1.F));
    }
    joined.solid = joined.solid && (mesh.solid || part.hasBack);
    return corners;
}

bool isShadowed(const ViewportLight& light, const LitShape& shape)
{
    if (!light.hasShadows() || shape.appearance->shading == Shading::Unlit)
        return false;
    const LitPart part(light, shape);
    return std::ranges::any_of(part.probes, [&](const RayHit& probe) {
        const SurfacePoint point = light.pointAt(part.item, probe, false);
        ViewportLight::Sight sight = light.sightOf(point);
        const glm::vec3 shadowed = light.lightOn(point.surface, point.material.shading, sight);
        sight.shadowed = nullptr;
        return glsl::largest(light.lightOn(point.surface, point.material.shading, sight) - shadowed) > 0.04F;
    });
}

} // namespace patina
