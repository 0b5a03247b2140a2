#include "core/trace/shading/traced_material.h"

#include "core/evaluate/scene_cache.h"
#include "core/trace/shading/rasterised_shapes.h"

#include <ranges>

namespace patina {

namespace {

TracedStage tracedStageOf(const ResolvedAppearance& appearance, const TextureStage& stage, const Mesh& mesh)
{
    const CoordinateSource source = coordinateSourceOf(stage, mesh);
    TracedStage traced{TextureSampler(stage.texture, decodesSrgb(appearance, stage)),
                       stage.slot->use,
                       stage.combiner,
                       source,
                       coordinateSetFor(stage, mesh),
                       stageTransformOf(stage, mesh, source, glm::mat3(1)),
                       generatorParametersOf(stage, mesh)};
    for (const auto& [swizzle, parameter] : stage.slot->channels)
        traced.targets.push_back(
            {surfaceMemberOf(parameter), static_cast<int>(std::string_view("rgba").find(swizzle.front()))});
    if (traced.use == TextureSlot::Use::Texel || traced.use == TextureSlot::Use::LayerNormal)
        traced.targets.push_back({surfaceMemberOf(stage.slot->field), 0});
    return traced;
}

} // namespace

bool TracedMaterial::dependsOnMesh(const ResolvedAppearance& appearance, const Mesh& mesh)
{
    return !appearance.stages.empty() || mesh.colorsHaveAlpha || mesh.normals.empty();
}

TracedMaterial::TracedMaterial(const ResolvedAppearance& appearance, const Mesh& mesh)
    : shading(mesh.normals.empty() ? Shading::Unlit : appearance.shading),
      isLinear(appearance.colorSpace == ColorSpace::Linear), front(unpacked(appearance.front)),
      back(appearance.back ? std::make_unique<glsl::Surface>(unpacked(*appearance.back)) : nullptr),
      factor(appearance.factor), passWeights(appearance.passWeights), isBlended(patina::isBlended(appearance, mesh)),
      alphaCutoff(alphaCutoffOf(appearance, mesh)), isFilled(appearance.filled), hatchStyle(appearance.hatchStyle),
      hatchColor(appearance.hatchColor), isRasterised(needsRasteriser(appearance, mesh))
{
    for (const TextureStage& stage : appearance.stages) {
        if (!stage.texture.generated)
            stages.push_back(tracedStageOf(appearance, stage, mesh));
    }
    if (shading != Shading::Physical)
        return;
    if (!appearance.kind->glsl.empty())
        layers.push_back(&layerHooksOf(*appearance.kind));
    for (const MaterialLayer* layer : std::views::reverse(appearance.layers))
        layers.push_back(&layerHooksOf(*layer));

    isGlass = appearance.isGlass();
    isSolidGlass = isGlass && front.thickness > 0;
    if (isSolidGlass)
        absorption = glsl::absorptionOf(front.attenuationColor, front.attenuationDistance);
    hasTwoSidedLobes = isGlass || front.diffuseTransmission > 0;
    isBrushed = appearance.takes(MaterialLayer::Input::Tangents);
}

} // namespace patina
