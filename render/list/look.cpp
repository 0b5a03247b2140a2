#include "list/look.h"

#include "geometry/transforms.h"
#include "scene/cortona.h"
#include "scene/prototypes.h"
#include "schema/text.h"

#include <algorithm>
#include <array>

namespace patina {
namespace {

// In the order of Combiner's enumerations.
constexpr std::array<std::string_view, 19> modeNames{"MODULATE",
                                                     "MODULATE2X",
                                                     "MODULATE4X",
                                                     "REPLACE",
                                                     "SELECTARG2",
                                                     "ADD",
                                                     "SUBTRACT",
                                                     "ADDSIGNED",
                                                     "ADDSIGNED2X",
                                                     "ADDSMOOTH",
                                                     "BLENDDIFFUSEALPHA",
                                                     "BLENDTEXTUREALPHA",
                                                     "BLENDFACTORALPHA",
                                                     "BLENDCURRENTALPHA",
                                                     "MODULATEALPHA_ADDCOLOR",
                                                     "MODULATEINVALPHA_ADDCOLOR",
                                                     "MODULATEINVCOLOR_ADDALPHA",
                                                     "DOTPRODUCT3",
                                                     "OFF"};
constexpr std::array<std::string_view, 4> sourceNames{"", "DIFFUSE", "SPECULAR", "FACTOR"};
constexpr std::array<std::string_view, 3> functionNames{"", "COMPLEMENT", "ALPHAREPLICATE"};
constexpr std::array<std::string_view, 4> alphaNames{"AUTO", "OPAQUE", "MASK", "BLEND"};

/// An unknown name gives the first.
template <typename Enum, std::size_t Count>
Enum named(const std::array<std::string_view, Count>& names, std::string_view name)
{
    const auto found = std::ranges::find(names, trimmed(name));
    return static_cast<Enum>(found == names.end() ? 0 : found - names.begin());
}

/// A mode or source may name one thing for colour and, after a comma or slash, another for alpha.
std::pair<std::string, std::string> stageWords(const Node& multiTexture, Id field, std::size_t stage)
{
    const Value::Strings& list = multiTexture.strings(field);
    const std::string text = stage < list.size() ? replaced(list[stage], "SELECTARG1", "REPLACE") : "";
    const auto parting = text.find_first_of(",/");
    return {text.substr(0, parting), parting == std::string::npos ? text : text.substr(parting + 1)};
}

Combiner stageCombiner(const Node& multiTexture, std::size_t stage)
{
    const auto [colorMode, alphaMode] = stageWords(multiTexture, "mode", stage);
    const auto [colorSource, alphaSource] = stageWords(multiTexture, "source", stage);
    return {.colorMode = named<Combiner::Mode>(modeNames, colorMode),
            .alphaMode = named<Combiner::Mode>(modeNames, alphaMode),
            .colorSource = named<Combiner::Source>(sourceNames, colorSource),
            .alphaSource = named<Combiner::Source>(sourceNames, alphaSource),
            .function = named<Combiner::Function>(functionNames, stageWords(multiTexture, "function", stage).first)};
}

/// DEFAULT, like any unknown word or none, gives `otherwise`.
Combiner::Factor passFactor(const Value::Strings& words, std::size_t pass, Combiner::Factor otherwise)
{
    constexpr std::array<std::string_view, 10> names{
        "ZERO",           "ONE",        "FORE_COLOR",     "INV_FORE_COLOR", "FORE_ALPHA",
        "INV_FORE_ALPHA", "BACK_COLOR", "INV_BACK_COLOR", "BACK_ALPHA",     "INV_BACK_ALPHA"};
    const bool isGiven = pass < words.size() && std::ranges::count(names, trimmed(words[pass])) > 0;
    return isGiven ? named<Combiner::Factor>(names, words[pass]) : otherwise;
}

/// Whether every pass keeps some of the colour before it, and not merely by being clear.
bool tintsBehind(const std::vector<Layer>& passes)
{
    using enum Combiner::Factor;
    const auto tints = [](const Layer& pass) {
        return (pass.combiner.backFactor != Zero && pass.combiner.backFactor != InverseForeAlpha) ||
               pass.combiner.foreFactor == BackColor;
    };
    return std::ranges::any_of(passes, tints) && std::ranges::all_of(passes, [&](const Layer& pass) {
               return tints(pass) || (pass.combiner.backFactor == InverseForeAlpha && pass.texture.isTranslucent());
           });
}

Surface surfaceOf(const Node& material)
{
    Surface surface;
    const Id main = material.is("PhysicalMaterial") ? Id("baseColor")
                    : material.is("UnlitMaterial")  ? Id("emissiveColor")
                                                    : Id("diffuseColor");
    surface.color = {material.vec3(main), 1 - material.real("transparency")};
    surface.emissive = material.vec3("emissiveColor");
    surface.specular = material.vec3("specularColor");
    surface.ambient = material.real("ambientIntensity");
    surface.shininess = material.real("shininess");
    surface.metallic = material.real("metallic");
    surface.roughness = material.real("roughness");
    surface.occlusionStrength = material.real("occlusionStrength");
    surface.normalScale = material.real("normalScale");
    return surface;
}

Surface backOfTwoSided(const Node& material)
{
    return {{material.vec3("backDiffuseColor"), 1 - material.real("backTransparency")},
            material.vec3("backEmissiveColor"),
            material.vec3("backSpecularColor"),
            material.real("backAmbientIntensity"),
            material.real("backShininess")};
}

class LookBuilder {
public:
    LookBuilder(NodeReader& reader, TextureReader& textures) : m_reader(reader), m_textures(textures) {}

    Look fromAppearance(const Node& appearance, bool replacing)
    {
        if (Node* transform = m_reader.child(appearance, "textureTransform")) {
            m_transforms = transform->is("MultiTextureTransform") ? m_reader.children(*transform, "textureTransform")
                                                                  : std::vector{transform};
            std::erase(m_transforms, nullptr);
        }
        const Node* material = m_reader.child(appearance, "material");
        if (material && material->is("X3DMaterialNode"))
            readMaterial(*material, m_reader.child(appearance, "backMaterial"));
        if (!m_look.layerIn(Slot::Main))
            readMainTexture(m_reader.child(appearance, "texture"), replacing);
        m_look.alpha = named<Look::Alpha>(alphaNames, appearance.string("alphaMode"));
        m_look.alphaCutoff = appearance.real("alphaCutoff");
        readStyles(appearance);
        for (Node* shader : m_reader.children(appearance, "shaders")) {
            if (shader && shader->is("ComposedShader") && shader->string("language") == "GLSL")
                readShader(*shader);
        }
        return std::move(m_look);
    }

    Look fromAdvancedAppearance(const Node& appearance)
    {
        using enum Combiner::Factor;
        if (const Node* material = m_reader.child(appearance, "material"); material && material->is("Material")) {
            m_look.hasMaterial = true;
            m_look.shading = Shading::Phong;
            m_look.front = surfaceOf(*material);
        }
        const std::vector<Node*> textures = m_reader.children(appearance, "textures");
        const std::vector<Node*> transforms = m_reader.children(appearance, "textureTransforms");
        const Value::Strings& mappings = appearance.strings("mappingTypes");
        std::size_t simpleCount = 0;
        for (std::size_t pass = 0; pass < textures.size(); ++pass) {
            const bool reflects = pass < mappings.size() && mappings[pass] == "ENVIRONMENT";
            Layer* layer = addLayer(textures[pass], Slot::Main, {}, reflects ? 0 : simpleCount++);
            if (!layer)
                continue;
            const bool hasAlpha = layer->texture.hasAlpha();
            layer->reflects = reflects;
            layer->combiner = {
                passFactor(appearance.strings("backgroundFactor"), pass, hasAlpha ? InverseForeAlpha : Zero),
                passFactor(appearance.strings("foregroundFactor"), pass, hasAlpha ? ForeAlpha : One),
                layer->texture.hasColor() ? Combiner::Mode::Replace : Combiner::Mode::Modulate};
            if (pass < transforms.size() && transforms[pass])
                layer->transform = textureMatrix(*transforms[pass]);
        }
        if (!m_look.layers.empty()) {
            const bool allHaveAlpha = std::ranges::all_of(m_look.layers, &Texture::hasAlpha, &Layer::texture);
            const float transparency = allHaveAlpha ? 0 : 1 - m_look.front.color.a;
            m_look.passWeights = {m_look.hasMaterial ? appearance.real("materialBlending") : 0, transparency};
            m_look.front.color.a = 1 - transparency;
            m_look.tintsBehind = tintsBehind(m_look.layers);
        }
        return std::move(m_look);
    }

    Look fromPanorama(const Node& background, std::string_view side)
    {
        if (background.is("TextureBackground"))
            readMainTexture(m_reader.child(background, Id::of(concat(side, "Texture"))), false);
        else if (const ImagePtr image = m_reader.assets().image(background, Id::of(concat(side, "Url"))).content)
            m_look.layers.push_back({Texture{{image}}});
        // A repeating picture would bleed its far edge into the seam.
        for (Layer& layer : m_look.layers)
            layer.texture.sampling.wrap = {Sampling::Wrap::Edge, Sampling::Wrap::Edge};
        return std::move(m_look);
    }

private:
    /// Shape component, 12.2.4.2.
    glm::mat4 transformFor(const std::string& mapping, std::size_t order) const
    {
        for (std::size_t i = 0; i < m_transforms.size(); ++i) {
            if (mapping.empty() ? i == order : m_transforms[i]->string("mapping") == mapping)
                return textureMatrix(*m_transforms[i]);
        }
        return glm::mat4(1);
    }

    Layer* addLayer(const Node* node, Slot slot, const std::string& mapping, std::size_t order)
    {
        auto texture = m_look.layers.size() < mostLayers ? m_textures.read(node, m_reader) : std::nullopt;
        return texture ? &m_look.layers.emplace_back(
                             Layer{std::move(*texture), slot, {}, mapping, order, transformFor(mapping, order)})
                       : nullptr;
    }

    void readMaterial(const Node& material, const Node* back)
    {
        m_look.hasMaterial = true;
        m_look.shading = material.is("PhysicalMaterial") ? Shading::Physical
                         : material.is("UnlitMaterial")  ? Shading::Unlit
                                                         : Shading::Phong;
        m_look.front = surfaceOf(material);
        if (material.flag("separateBackColor"))
            m_look.back = backOfTwoSided(material);
        else if (back && back->is("X3DOneSidedMaterialNode"))
            m_look.back = surfaceOf(*back);

        struct SlotFields {
            Id texture;
            Id mapping;
            Slot slot;
        };
        constexpr std::array<SlotFields, 9> slotFields{{
            {"diffuseTexture", "diffuseTextureMapping", Slot::Main},
            {"baseTexture", "baseTextureMapping", Slot::Main},
            {"emissiveTexture", "emissiveTextureMapping", Slot::Emissive},
            {"ambientTexture", "ambientTextureMapping", Slot::Ambient},
            {"specularTexture", "specularTextureMapping", Slot::Specular},
            {"shininessTexture", "shininessTextureMapping", Slot::Shininess},
            {"metallicRoughnessTexture", "metallicRoughnessTextureMapping", Slot::MetallicRoughness},
            {"occlusionTexture", "occlusionTextureMapping", Slot::Occlusion},
            {"normalTexture", "normalTextureMapping", Slot::Normal},
        }};
        for (const auto& [texture, mapping, slot] : slotFields) {
            const bool isUnlitMain = slot == Slot::Emissive && m_look.shading == Shading::Unlit;
            addLayer(m_reader.child(material, texture), isUnlitMain ? Slot::Main : slot, material.string(mapping), 0);
        }
    }

    /// Shape component, 12.2.5.
    void readMainTexture(const Node* texture, bool replacing)
    {
        if (texture && texture->is("MultiTexture")) {
            m_look.factor = {texture->vec3("color"), texture->real("alpha")};
            const std::vector<Node*> stages = m_reader.children(*texture, "texture");
            for (std::size_t stage = 0; stage < stages.size(); ++stage) {
                if (Layer* layer = addLayer(stages[stage], Slot::Main, {}, stage))
                    layer->combiner = stageCombiner(*texture, stage);
            }
        } else if (Layer* layer = addLayer(texture, Slot::Main, {}, 0); layer && replacing) {
            // VRML97, tables 4.5 and 4.6.
            layer->combiner.colorMode = layer->texture.hasColor() ? Combiner::Mode::Replace : Combiner::Mode::Modulate;
            layer->combiner.alphaMode = layer->texture.hasAlpha() ? Combiner::Mode::Replace : Combiner::Mode::Modulate;
        }
    }

    void readStyles(const Node& appearance)
    {
        constexpr int lastHatchStyle = 19;
        constexpr int lastLineType = 15;
        const auto supported = [](int style, int last) { return style >= 1 && style <= last ? style : 1; };
        if (const Node* fill = m_reader.child(appearance, "fillProperties"); fill && fill->is("FillProperties")) {
            m_look.filled = fill->flag("filled");
            m_look.hatchStyle = fill->flag("hatched") ? supported(fill->integer("hatchStyle"), lastHatchStyle) : 0;
            m_look.hatchColor = fill->vec3("hatchColor");
        }
        if (const Node* line = m_reader.child(appearance, "lineProperties"); line && line->flag("applied")) {
            m_look.lineType = supported(line->integer("linetype"), lastLineType);
            m_look.lineWidth = std::max(line->real("linewidthScaleFactor"), 1.F);
        }
        if (const Node* point = m_reader.child(appearance, "pointProperties"); point && point->is("PointProperties")) {
            const std::string& mode = point->string("colorMode");
            using enum PointStyle::ColorMode;
            m_look.points = {{point->real("pointSizeScaleFactor"), point->real("pointSizeMinValue"),
                              point->real("pointSizeMaxValue")},
                             point->vec3("attenuation"),
                             mode == "POINT_COLOR"     ? Point
                             : mode == "TEXTURE_COLOR" ? Texture
                                                       : TextureAndPoint};
        }
    }

    void readShader(Node& node)
    {
        CustomShader& shader = m_look.shaders.emplace_back(CustomShader{node.shared_from_this(), {}, {}, {}});
        for (const Node* part : m_reader.children(node, "parts")) {
            if (!part)
                continue;
            (part->string("type") == "FRAGMENT" ? shader.fragment : shader.vertex) +=
                shaderSourceOf(*part, m_reader.assets());
        }
        for (const Node* declaration : m_reader.children(node, "field")) {
            const Field* field = declaration ? declaration->field("value") : nullptr;
            if (!field)
                continue;
            auto& uniform = shader.uniforms.emplace_back(
                CustomShader::Uniform{declaration->string("name"), field->type, declaration->value(*field), {}});
            for (const Node* value : m_reader.children(*declaration, "value")) {
                if (auto texture = m_textures.read(value, m_reader))
                    uniform.textures.push_back(std::move(*texture));
            }
        }
    }

    NodeReader& m_reader;
    TextureReader& m_textures;
    std::vector<Node*> m_transforms;
    Look m_look;
};

} // namespace

const Layer* Look::layerIn(Slot slot) const
{
    const auto found = std::ranges::find(layers, slot, &Layer::slot);
    return found == layers.end() ? nullptr : &*found;
}

bool takesTextures(const Look& look, const Mesh& mesh)
{
    return mesh.primitive == Mesh::Primitive::Triangles ||
           (mesh.primitive == Mesh::Primitive::Points && look.points.colorMode != PointStyle::ColorMode::None);
}

bool hasTranslucentTexture(const Look& look, const Mesh& mesh)
{
    return takesTextures(look, mesh) && std::ranges::any_of(look.layers, [&](const Layer& layer) {
               using enum Combiner::Mode;
               const Combiner::Mode mode = layer.combiner.alphaMode;
               const bool lowersAlpha = mode == Subtract || mode == DotProduct3 ||
                                        (layer.combiner.alphaSource == Combiner::Source::Factor && look.factor.a < 1);
               return layer.slot == Slot::Main && (layer.texture.isTranslucent() || lowersAlpha);
           });
}

bool isBlended(const Look& look, const Mesh& mesh)
{
    if (look.alpha != Look::Alpha::Auto)
        return look.alpha == Look::Alpha::Blend;
    return look.tintsBehind || mesh.colorsHaveAlpha || look.front.color.a < 1 ||
           (look.back && look.back->color.a < 1) || hasTranslucentTexture(look, mesh);
}

Look lookOf(const Node* appearance, bool replacing, NodeReader& reader, TextureReader& textures)
{
    if (appearance && isAdvancedAppearance(*appearance))
        return LookBuilder(reader, textures).fromAdvancedAppearance(*appearance);
    return appearance ? LookBuilder(reader, textures).fromAppearance(*appearance, replacing) : Look();
}

std::string shaderSourceOf(const Node& part, Assets& assets)
{
    const std::string_view code = trimmed(part.string("sourceCode"));
    if (!code.empty())
        return std::string(code.starts_with("data:") ? trimmed(code.substr(code.find(',') + 1)) : code);
    const auto text = assets.text(part).content;
    return text ? std::string(trimmed(*text)) : "";
}

Look panoramaLook(const Node& background, std::string_view side, NodeReader& reader, TextureReader& textures)
{
    return LookBuilder(reader, textures).fromPanorama(background, side);
}

} // namespace patina
