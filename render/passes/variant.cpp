#include "passes/variant.h"

#include "gl/mesh_buffers.h"
#include "schema/text.h"

#include <algorithm>

namespace patina {
namespace {

using Coordinates = Variant::Coordinates;

/// 19775-1, 18.4.8.
Coordinates generatedCoordinates(const Node& generator)
{
    switch (Id::of(generator.string("mode"))) {
    case Id("SPHERE-LOCAL"): return Coordinates::SphereLocal;
    case Id("CAMERASPACENORMAL"): return Coordinates::EyeNormal;
    case Id("CAMERASPACEPOSITION"):
    case Id("COORD-EYE"): return Coordinates::EyePosition;
    case Id("CAMERASPACEREFLECTIONVECTOR"): return Coordinates::EyeReflection;
    case Id("COORD"): return Coordinates::Local;
    case Id("NOISE"): return Coordinates::Noise;
    case Id("NOISE-EYE"): return Coordinates::NoiseEye;
    case Id("SPHERE-REFLECT"): return Coordinates::Refraction;
    case Id("SPHERE-REFLECT-LOCAL"): return Coordinates::RefractionLocal;
    default: return Coordinates::Sphere;
    }
}

Variant::LayerKey layerKey(const Layer& layer, const Mesh& mesh)
{
    const std::size_t set = coordinateSetFor(layer, mesh);
    const auto& generator = mesh.textureCoordinates[set].generator;
    Coordinates coordinates = generator ? generatedCoordinates(*generator) : Coordinates::Given;
    if (layer.reflects)
        coordinates = Coordinates::Sphere;
    else if (mesh.primitive == Mesh::Primitive::Points)
        coordinates = Coordinates::Sprite;
    // Flat coordinates would pick a mere line out of a cube, which is meant to be seen in reflection.
    else if (layer.texture.isCube() && !generator &&
             std::ranges::none_of(mesh.textureCoordinates[set].points, &glm::vec3::z))
        coordinates = Coordinates::EyeReflection;
    const auto attributeSet =
        coordinates == Coordinates::Given ? std::min<std::size_t>(set, attribute::textureCount - 1) : 0;
    return {layer.slot, layer.texture.isCube(), coordinates, static_cast<std::uint8_t>(attributeSet), layer.combiner};
}

} // namespace

Variant Variant::of(const Look& look, const Mesh& mesh, const Surroundings& surroundings)
{
    Variant variant;
    const bool isSurface = mesh.primitive == Mesh::Primitive::Triangles;
    variant.primitive = mesh.primitive;
    variant.shading = mesh.normals.empty() ? Shading::Unlit : look.shading;
    variant.encodesSrgb = look.shading == Shading::Physical;
    variant.vertexColors = !mesh.colors.empty();
    variant.vertexAlpha = mesh.colorsHaveAlpha;
    variant.tangents = !mesh.tangents.empty() && look.layerIn(Slot::Normal);
    variant.backSurface = look.back && isSurface && !mesh.solid;
    variant.discards = look.alpha == Look::Alpha::Mask || mesh.colorsHaveAlpha || hasTranslucentTexture(look, mesh);
    variant.fog = surroundings.fog.has_value();
    variant.fogDepths = variant.fog && !mesh.fogDepths.empty();
    variant.clipPlanes = !surroundings.clipPlanes.empty();
    variant.shadows = variant.shading != Shading::Unlit && !surroundings.shadowsFromEye.empty();
    variant.hatches = isSurface && (look.hatchStyle != 0 || !look.filled);
    variant.patternedLines = mesh.primitive == Mesh::Primitive::Lines && look.lineType != 1;
    variant.manyLights = variant.shading != Shading::Unlit && surroundings.lightCount() > mostUniformLights;
    if (variant.shading != Shading::Unlit) {
        variant.lightCount = variant.manyLights ? 0 : static_cast<std::uint8_t>(surroundings.lightCount());
        for (std::size_t i = 0; i < surroundings.lights.size(); i += Surroundings::vectorsPerLight)
            variant.placedLights = variant.placedLights || surroundings.lights[i].a > 0;
    }
    variant.imageLight = variant.shading != Shading::Unlit && surroundings.eyeToEnvironment;
    if (takesTextures(look, mesh))
        std::ranges::transform(look.layers, std::back_inserter(variant.layers),
                               [&](const Layer& layer) { return layerKey(layer, mesh); });
    variant.passes = look.passWeights && !variant.layers.empty();
    variant.tintsBehind = variant.passes && look.tintsBehind;
    if (mesh.primitive == Mesh::Primitive::Points && look.layerIn(Slot::Main))
        variant.pointColors = look.points.colorMode;
    return variant;
}

std::string Variant::defines() const
{
    std::string text;
    const auto define = [&](std::string_view name, auto value) {
        text += concat("#define ", name, ' ', static_cast<int>(value), '\n');
    };
    define("PRIMITIVE", primitive);
    define("SHADING", shading);
    define("ENCODES_SRGB", encodesSrgb);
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
    define("POINT_COLORS", pointColors);
    define("LAYER_COUNT", layers.size());

    int sets = 0;
    bool generates = false;
    std::string list;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        const auto& [slot, cube, coordinates, set, combiner] = layers[i];
        sets = std::max(sets, set + 1);
        generates = generates || coordinates > Coordinates::Sprite;
        const auto number = [](auto value) { return concat(", ", static_cast<int>(value)); };
        list += concat(" EACH(", i, ", layer", i, cube ? ", samplerCube" : ", sampler2D", number(slot),
                       number(coordinates), number(set), ", Combiner(", static_cast<int>(combiner.colorMode),
                       number(combiner.alphaMode), number(combiner.colorSource), number(combiner.alphaSource),
                       number(combiner.function), number(combiner.backFactor), number(combiner.foreFactor), "))");
    }
    define("COORDINATE_SETS", sets);
    define("GENERATES_COORDINATES", generates);
    return concat(text, "#define FOR_LAYERS(EACH)", list, '\n');
}

} // namespace patina
