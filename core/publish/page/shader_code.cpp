#include "core/publish/page/shader_code.h"

#include "core/base/resource.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/evaluate/stage_coordinates.h"
#include "core/material/surface_vectors.h"
#include "core/trace/shading/brdf.h"

#include <QRegularExpression>

namespace patina {
namespace {

std::string_view coordinatesOf(const PageShading::Map& map)
{
    return map.usesSecondCoordinates ? "SECOND_COORDINATES" : "fragTexcoord";
}

/// Does what texture_stages.glsl does in the viewport.
std::string statementsOf(const ResolvedAppearance& look, const PageShading::Map& map, std::size_t index)
{
    using enum TextureSlot::Use;
    const TextureSlot& slot = *map.stage->slot;
    return concat(" at = transformed(", index, ", ", coordinatesOf(map), "); texel = texture(map", index, ", ",
                  map.startsAtTop ? "vec2(at.s, 1.0 - at.t)" : "at", ')',
                  decodesSrgb(look, *map.stage) ? "; texel.rgb = toLinear(texel.rgb)" : "",
                  slot.use == Color       ? "; surface.color *= texel"
                  : slot.use == Occlusion ? "; surface.occlusion = mix(1.0, texel.r, surface.occlusionStrength)"
                  : slot.use == Normal
                      ? "; surface.normal = bumpedNormal(bare.normal, surface.normalScale, texel.rgb, axesOf(at))"
                      : "",
                  stageStatements(slot, index));
}

std::string equationsOf(const ShadedParts& parts)
{
    std::vector<std::string> files{"surface.glsl", "shared/light_falloff.glsl", "shared/normal_mapping.glsl",
                                   "shared/microfacets.glsl", "shared/physical.glsl"};
    for (const MaterialPart* part : parts)
        files.push_back(glslFileOf(*part));
    files.insert(files.end(), {"shared/physical_sum.glsl", "physical_image_light.glsl"});
    std::string code;
    for (const std::string& file : files)
        code += compactCodeOf("shaders/" + file);
    return code;
}

} // namespace

std::string compactCodeOf(std::string_view resource)
{
    static const QRegularExpression unneeded(R"(^[ \t]*(//.*\n|\n)?| // .*)", QRegularExpression::MultilineOption);
    return toQt(readResource(resource)).remove(unneeded).toStdString();
}

std::string sheenTableCode()
{
    // The table is smooth, so a coarse one will do.
    constexpr int last = 11;
    std::vector<std::string> entries;
    for (int row = 0; row <= last; ++row) {
        for (int column = 0; column <= last; ++column) {
            const glm::vec2 at = glm::vec2(column, row) / float{last};
            entries.push_back(concat(std::lround(1000 * glsl::tableEntry(1, at.x * at.x, at.y).x)));
        }
    }
    return concat("const int sheenTableLast = ", last, ";\nconst int sheenTable[] = int[](", joined(entries, ","),
                  ");\n", compactCodeOf("page/sheen_table.glsl"));
}

PageShading::PageShading(const ResolvedAppearance& look, std::span<const Map> maps)
    : parts(look.layers.rbegin(), look.layers.rend())
{
    appendSurfaceVectors(vectors, look.front, !parts.empty());
    std::string samplers;
    std::string statements;
    std::string_view tangentCoordinates = "fragTexcoord";
    for (std::size_t index = 0; index < maps.size(); ++index) {
        const Map& map = maps[index];
        samplers += concat("uniform sampler2D map", index, ";\n");
        statements += statementsOf(look, map, index);
        for (const int row : {0, 1})
            vectors.emplace_back(map.transform[0][row], map.transform[1][row], map.transform[3][row], 0);
        if (map.stage == look.tangentStage())
            tangentCoordinates = coordinatesOf(map);
    }
    ownCode = concat("#define TANGENTS ", int{look.takes(MaterialLayer::Input::Tangents)},
                     "\n#define TANGENT_COORDINATES ", tangentCoordinates, "\n#define MAP_COUNT ", maps.size(),
                     "\n#define APPLY_MAPS", statements, '\n', samplers);
}

std::string PageShading::code() const
{
    const bool hasSheen = std::ranges::count(parts, materialLayerOf("SheenMaterialExtension")) > 0;
    return concat(compactCodeOf("shaders/shared/dialect.glsl"), materialDefines(parts), ownCode, "#define HAS_SHEEN ",
                  int{hasSheen}, '\n', hasSheen ? sheenTableCode() : "", compactCodeOf("shaders/srgb.glsl"),
                  replaced(compactCodeOf("page/x3dom.glsl"), "{{equations}}", equationsOf(parts)));
}

} // namespace patina
