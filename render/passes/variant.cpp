#include "render/passes/variant.h"

#include "core/base/text.h"
#include "render/gl/mesh_buffers.h"

#include <algorithm>

namespace patina {
namespace {

Variant::StageKey stageKey(const TextureStage& stage, const Mesh& mesh, bool isSprite)
{
    const std::size_t set = coordinateSetFor(stage, mesh);
    const CoordinateSource coordinates = coordinateSourceOf(stage, mesh, isSprite);
    const auto attributeSet =
        coordinates == CoordinateSource::Given ? std::min<std::size_t>(set, attribute::textureCount - 1) : 0;
    return {stage.slot, stage.texture.isCube(), coordinates, static_cast<std::uint8_t>(attributeSet),
            stage.unit, stage.combiner};
}

} // namespace

Variant Variant::of(const ResolvedAppearance& appearance, const Mesh& mesh, const LightingState& lightingState)
{
    Variant variant;
    const bool isSurface = mesh.primitive == Mesh::Primitive::Triangles;
    variant.primitive = mesh.primitive;
    variant.shading = mesh.normals.empty() ? Shading::Unlit : appearance.shading;
    variant.encodesSrgb = appearance.colorSpace == ColorSpace::Linear;
    variant.vertexColors = !mesh.colors.empty();
    variant.vertexAlpha = mesh.colorsHaveAlpha;
    variant.tangents = !mesh.tangents.empty() && appearance.needsTangents();
    if (appearance.kind && !appearance.kind->glsl.empty())
        variant.parts.push_back(appearance.kind);
    variant.parts.insert(variant.parts.end(), appearance.layers.rbegin(), appearance.layers.rend());
    variant.backSurface = appearance.back && isSurface && !mesh.solid;
    variant.discards = appearance.alpha == ResolvedAppearance::Alpha::Mask || mesh.colorsHaveAlpha ||
                       hasTranslucentTexture(appearance, mesh);
    variant.fog = lightingState.fog.has_value();
    variant.fogDepths = variant.fog && !mesh.fogDepths.empty();
    variant.clipPlanes = !lightingState.clipPlanes.empty();
    variant.shadows = variant.shading != Shading::Unlit && !lightingState.shadowsFromEye.empty();
    variant.hatches = isSurface && (appearance.hatchStyle != 0 || !appearance.filled);
    variant.patternedLines = mesh.primitive == Mesh::Primitive::Lines && appearance.lineType != 1;
    variant.manyLights =
        variant.shading != Shading::Unlit && lightingState.lightCount() > LightingState::maxUniformLights;
    if (variant.shading != Shading::Unlit) {
        variant.lightCount = variant.manyLights ? 0 : static_cast<std::uint8_t>(lightingState.lightCount());
        for (std::size_t i = 0; i < lightingState.lights.size(); i += LightingState::vectorsPerLight)
            variant.placedLights = variant.placedLights || lightingState.lights[i].a > 0;
    }
    variant.imageLight =
        lightingState.imageLight &&
        (variant.shading == Shading::Physical || (variant.shading == Shading::Phong && lightingState.imageLightsPhong));
    const bool isSprite =
        mesh.primitive == Mesh::Primitive::Points && appearance.points.colorMode != PointStyle::ColorMode::None;
    if (takesTextures(appearance, mesh))
        std::ranges::transform(appearance.stages, std::back_inserter(variant.stages),
                               [&](const TextureStage& stage) { return stageKey(stage, mesh, isSprite); });
    variant.passes = appearance.passWeights && !variant.stages.empty();
    variant.tintsBehind = variant.passes && appearance.tintsBehind;
    if (isSprite && appearance.stageFor(TextureSlot::Use::Color))
        variant.pointColors = appearance.points.colorMode;
    return variant;
}

std::string Variant::defines() const
{
    std::string text = materialDefines(parts);
    const auto define = [&](std::string_view name, auto value) {
        text += concat("#define ", name, ' ', static_cast<int>(value), '\n');
    };
    define("BRDF_TABLE_SIDE", brdfTableSide);
    define("PRIMITIVE", primitive);
    define("SHADING", shading);
    define("ENCODES_SRGB", encodesSrgb);
    define("TONE_MAPS", toneMaps);
    define("VERTEX_COLORS", vertexColors);
    define("VERTEX_ALPHA", vertexAlpha);
    define("TANGENTS", tangents);
    define("BACK_SURFACE", backSurface);
    define("DISCARDS", discards);
    define("FOG", fog);
    define("FOG_DEPTHS", fogDepths);
    define("CLIP_PLANES", clipPlanes);
    define("SHADOWS", shadows);
    define("HATCHES", hatches);
    define("PATTERNED_LINES", patternedLines);
    define("MANY_LIGHTS", manyLights);
    define("PLACED_LIGHTS", placedLights);
    define("LIGHT_COUNT", lightCount);
    define("IMAGE_LIGHT", imageLight);
    define("PASSES", passes);
    define("TINTS_BEHIND", tintsBehind);
    define("PART_SURFACES", partSurfaces);
    define("INSTANCED", instanced);
    define("POINT_COLORS", pointColors);
    define("STAGE_COUNT", stages.size());

    int sets = 0;
    bool generates = false;
    std::string list;
    int unitCount = 0;
    for (std::size_t i = 0; i < stages.size(); ++i) {
        const auto& [slot, cube, coordinates, set, unit, combiner] = stages[i];
        sets = std::max(sets, set + 1);
        generates = generates || coordinates > CoordinateSource::Sprite;
        const auto number = [](auto value) { return concat(", ", static_cast<int>(value)); };
        if (unit == unitCount)
            text += concat("uniform ", cube ? "samplerCube" : "sampler2D", " unit", unitCount++, ";\n");
        list += concat(" EACH(", i, ", unit", static_cast<int>(unit), number(slot->use), number(coordinates),
                       number(set), ", Combiner(", static_cast<int>(combiner.colorMode), number(combiner.alphaMode),
                       number(combiner.colorSource), number(combiner.alphaSource), number(combiner.function),
                       number(combiner.backFactor), number(combiner.foreFactor), "), ", stageStatements(*slot, i), ')');
    }
    define("COORDINATE_SETS", sets);
    define("GENERATES_COORDINATES", generates);
    return concat(text, "#define FOR_STAGES(EACH)", list, '\n');
}

} // namespace patina
