#include "core/material/material_glsl.h"

#include "core/base/resource.h"
#include "core/base/text.h"
#include "core/material/surface.h"
#include "core/material/surface_vectors.h"
#include "core/schema/schema.h"

#include <algorithm>

namespace patina {

namespace {

using Use = TextureSlot::Use;

std::string nameOf(const TextureSlot& slot)
{
    const auto layer = std::ranges::find_if(materialLayers(),
                                            [&](const MaterialLayer& one) { return one.slotOf(slot.field) == &slot; });
    return Schema::get().find(layer->type)->field(slot.field)->name;
}

std::string surfaceDefines(const ShadedParts& parts)
{
    std::string members;
    std::string unpacking;
    const auto add = [&](std::string_view type, std::string_view name, std::string_view value) {
        members += concat(' ', type, ' ', name, ';');
        unpacking += concat(" surface.", name, " = ", type, '(', value, ");");
    };
    for (const SurfaceInput& input : surfaceInputs()) {
        std::vector<std::string> numbers;
        for (std::size_t i = input.offset; i < input.offset + input.width; ++i)
            numbers.push_back(concat("surfaceVector(first, ", 1 + i / 4, ")[", i % 4, ']'));
        if (!input.isExtension || !parts.empty())
            add(input.isRgb ? "vec3" : "float", input.name, joined(numbers, ", "));
    }
    for (const MaterialPart* part : parts) {
        for (const TextureSlot& slot : part->textures) {
            if (slot.use == Use::Texel)
                add("vec4", nameOf(slot), slot.otherwise);
            else if (slot.use == Use::LayerNormal)
                add("vec3", nameOf(slot), "surface.normal");
        }
    }
    return concat("#define SURFACE_PARAMETERS", members, "\n#define UNPACK_PARAMETERS", unpacking, '\n');
}

/// A macro that calls each function of the parts' files whose name starts with `verb`.
std::string hookDefine(const ShadedParts& parts, std::string_view macro, std::string_view verb,
                       std::string_view arguments)
{
    constexpr std::string_view shared = "SHARED ";
    constexpr std::string_view type = "void ";
    std::string define = concat("#define ", macro, '(', arguments, ')');
    for (const MaterialPart* part : parts) {
        const std::string source = readResource("shaders/" + glslFileOf(*part));
        for (std::string_view line : lines(source)) {
            if (line.starts_with(shared))
                line.remove_prefix(shared.size());
            if (line.starts_with(concat(type, verb)))
                define += concat(' ', line.substr(type.size(), line.find('(') - type.size()), '(', arguments, ");");
        }
    }
    return define + '\n';
}

} // namespace

std::string materialDefines(const ShadedParts& parts)
{
    const auto define = [](std::string_view name, auto value) {
        return concat("#define ", name, ' ', static_cast<int>(value), '\n');
    };
    return concat(define("UNLIT", Shading::Unlit), define("PHONG", Shading::Phong),
                  define("PHYSICAL", Shading::Physical), define("COLOR_MAP", Use::Color),
                  define("OCCLUSION_MAP", Use::Occlusion), define("NORMAL_MAP", Use::Normal),
                  define("LAYERED", !parts.empty()), define("SURFACE_VECTORS", surfaceVectorCount(!parts.empty())),
                  define("PART_VECTORS", surfaceVectorCount(false)), surfaceDefines(parts),
                  hookDefine(parts, "PREPARE_LAYERS", "prepare", "surface, eye"),
                  hookDefine(parts, "LIGHT_LAYERS", "light", "response, surface, ray, eye"),
                  hookDefine(parts, "SHARE_LAYERS", "share", "lobes, surface, eye"),
                  hookDefine(parts, "SURROUND_LAYERS", "surround", "sum, lobes, surface, eye"));
}

std::string glslFileOf(const MaterialPart& part)
{
    return concat("layers/", part.glsl);
}

std::string stageStatements(const TextureSlot& slot, std::size_t stage)
{
    if (slot.use == Use::Texel)
        return concat("; surface.", nameOf(slot), " = texel;");
    if (slot.use == Use::LayerNormal)
        return concat("; surface.", nameOf(slot), " = bumpedNormal(bare.normal, 1.0, texel.rgb, tangentsOf(", stage,
                      ", at.st));");
    std::string statements = ";";
    for (const auto& [swizzle, parameter] : slot.channels)
        statements += concat(" surface.", std::ranges::find(surfaceInputs(), parameter, &SurfaceInput::field)->name,
                             " *= texel.", swizzle, ';');
    return statements;
}

} // namespace patina
