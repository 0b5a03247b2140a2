#include "core/evaluate/resolved_appearance.h"

#include "core/base/text.h"
#include "core/geometry/transforms.h"
#include "core/scene/cortona.h"
#include "core/scene/prototypes.h"
#include "core/scene/x3dom.h"

#include <algorithm>
#include <array>
#include <utility>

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

/// An unknown name gives the first choice.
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
    const auto separator = text.find_first_of(",/");
    return {text.substr(0, separator), separator == std::string::npos ? text : text.substr(separator + 1)};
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

/// Whether every pass keeps some of the colour before it, and not merely by being transparent.
bool tintsBehind(const std::vector<TextureStage>& passes)
{
    using enum Combiner::Factor;
    const auto tints = [](const TextureStage& pass) {
        return (pass.combiner.backFactor != Zero && pass.combiner.backFactor != InverseForeAlpha) ||
               pass.combiner.foreFactor == BackColor;
    };
    return std::ranges::any_of(passes, tints) && std::ranges::all_of(passes, [&](const TextureStage& pass) {
               return tints(pass) || (pass.combiner.backFactor == InverseForeAlpha && pass.texture.isTranslucent());
           });
}

class AppearanceResolver {
public:
    AppearanceResolver(NodeReader& reader, TextureReader& textures) : m_reader(reader), m_textures(textures) {}

    ResolvedAppearance fromAppearance(const Node& appearance, bool replacing)
    {
        if (Node* transform = partIn(appearance, "textureTransform")) {
            m_transforms = transform->has(TypeTrait::List) ? m_reader.children(*transform, "textureTransform")
                                                           : std::vector{transform};
            std::erase(m_transforms, nullptr);
        }
        const Node* material = partIn(appearance, "material");
        if (material && materialKindOf(material->type()))
            readMaterial(*material, partIn(appearance, "backMaterial"));
        if (!m_result.stageFor(TextureSlot::Use::Color))
            readMainTexture(partIn(appearance, "texture"), replacing);
        readLayerTextures();
        m_result.alpha = named<ResolvedAppearance::Alpha>(alphaNames, appearance.string("alphaMode"));
        m_result.alphaCutoff = appearance.real("alphaCutoff");
        m_result.sortKey = sortKeyOf(appearance);
        m_result.texturesLines = !replacing;
        readStyles(appearance);
        for (Node* shader : m_reader.children(appearance, "shaders")) {
            if (shader && shader->has(TypeTrait::Drawn) && shader->string("language") == "GLSL")
                readShader(*shader);
        }
        return std::move(m_result);
    }

    ResolvedAppearance fromAdvancedAppearance(const Node& appearance)
    {
        using enum Combiner::Factor;
        if (const Node* material = partIn(appearance, "material"); material && material->is("Material")) {
            m_result.kind = materialKindOf(material->type());
            m_result.shading = Shading::Phong;
            m_result.front = Surface::of(*material, *m_result.kind);
        }
        const std::vector<Node*> textures = m_reader.children(appearance, "textures");
        const std::vector<Node*> transforms = m_reader.children(appearance, "textureTransforms");
        const Value::Strings& mappings = appearance.strings("mappingTypes");
        std::size_t simpleCount = 0;
        for (std::size_t pass = 0; pass < textures.size(); ++pass) {
            const bool reflects = pass < mappings.size() && mappings[pass] == "ENVIRONMENT";
            TextureStage* stage = addStage(textures[pass], plainTextureSlot(), {}, reflects ? 0 : simpleCount++);
            if (!stage)
                continue;
            const bool hasAlpha = stage->texture.hasAlpha();
            stage->reflects = reflects;
            stage->combiner = {
                passFactor(appearance.strings("backgroundFactor"), pass, hasAlpha ? InverseForeAlpha : Zero),
                passFactor(appearance.strings("foregroundFactor"), pass, hasAlpha ? ForeAlpha : One),
                stage->texture.hasColor() ? Combiner::Mode::Replace : Combiner::Mode::Modulate};
            if (pass < transforms.size() && transforms[pass])
                stage->transform = textureMatrix(*transforms[pass]);
        }
        if (!m_result.stages.empty()) {
            const bool allHaveAlpha = std::ranges::all_of(m_result.stages, &Texture::hasAlpha, &TextureStage::texture);
            const float transparency = allHaveAlpha ? 0 : 1 - m_result.front.color.a;
            m_result.passWeights = {m_result.kind ? appearance.real("materialBlending") : 0, transparency};
            m_result.front.color.a = 1 - transparency;
            m_result.tintsBehind = tintsBehind(m_result.stages);
        }
        return std::move(m_result);
    }

    ResolvedAppearance fromPanorama(const Node& background, std::string_view side)
    {
        if (background.is("TextureBackground"))
            readMainTexture(m_reader.child(background, Id::of(concat(side, "Texture"))), false);
        else if (const ImagePtr image = m_reader.assets().image(background, Id::of(concat(side, "Url"))).content)
            m_result.stages.push_back({Texture{{image}}});
        // A repeating picture would bleed its far edge into the seam.
        for (TextureStage& stage : m_result.stages)
            stage.texture.sampling.wrap = {Sampling::Wrap::Edge, Sampling::Wrap::Edge};
        return std::move(m_result);
    }

private:
    Node* partIn(const Node& parent, Id field)
    {
        Node* part = m_reader.child(parent, field);
        return part && part->has(TypeTrait::Drawn) ? part : nullptr;
    }

    /// Shape component, 12.2.4.2.
    glm::mat4 transformFor(const std::string& mapping, std::size_t order) const
    {
        for (std::size_t i = 0; i < m_transforms.size(); ++i) {
            if (mapping.empty() ? i == order : m_transforms[i]->string("mapping") == mapping)
                return textureMatrix(*m_transforms[i]);
        }
        return glm::mat4(1);
    }

    TextureStage* addStage(const Node* node, const TextureSlot& slot, const std::string& mapping, std::size_t order)
    {
        std::optional<Texture> texture = m_textures.read(node, m_reader);
        if (!texture)
            return nullptr;
        // The stages of a MultiTexture keep units of their own, by which a scene's shader finds them.
        const auto twin = std::ranges::find_if(m_result.stages, [&](const TextureStage& stage) {
            return stage.slot != &slot && stage.slot->colorSpace == slot.colorSpace && stage.texture == *texture;
        });
        if (twin == m_result.stages.end() && m_unitCount == maxTextures - (m_result.isGlass() ? 1 : 0)) {
            m_result.leftOut.push_back(&slot);
            return nullptr;
        }
        const std::uint8_t unit = twin == m_result.stages.end() ? m_unitCount++ : twin->unit;
        return &m_result.stages.emplace_back(
            TextureStage{std::move(*texture), &slot, {}, mapping, order, transformFor(mapping, order), false, unit});
    }

    void addStages(const Node& node, const MaterialPart& part)
    {
        for (const TextureSlot& slot : part.textures)
            addStage(m_reader.child(node, slot.field), slot, node.string(slot.mapping), 0);
    }

    std::vector<Node*> layersOf(const Node* material)
    {
        std::vector<Node*> layers = material ? m_reader.children(*material, "extensions") : std::vector<Node*>();
        std::erase_if(layers, [](const Node* layer) { return !layer || !materialLayerOf(layer->kind()); });
        return layers;
    }

    void readLayers(const Node& material, const Node* back)
    {
        m_layers = layersOf(&material);
        const std::vector<Node*> behind = layersOf(back);
        if (m_result.shading != Shading::Physical || (m_layers.empty() && behind.empty()))
            return;
        m_result.front.addLayers(m_layers);
        if (m_result.back)
            m_result.back->addLayers(behind);
        for (const MaterialLayer& layer : materialLayers()) {
            if (std::ranges::count(m_layers, layer.type, &Node::kind) +
                    std::ranges::count(behind, layer.type, &Node::kind) >
                0)
                m_result.layers.push_back(&layer);
        }
    }

    /// The layers' textures come last, so that they are dropped first when the texture units run out.
    void readLayerTextures()
    {
        for (const MaterialLayer* layer : m_result.layers) {
            if (const auto node = std::ranges::find(m_layers, layer->type, &Node::kind); node != m_layers.end())
                addStages(**node, *layer);
        }
    }

    void readMaterial(const Node& material, const Node* back)
    {
        const MaterialKind& kind = *materialKindOf(material.type());
        m_result.kind = &kind;
        m_result.shading = kind.shading;
        m_result.colorSpace = kind.colorSpace;
        m_result.front = Surface::of(material, kind);
        if (material.flag("separateBackColor"))
            m_result.back = Surface::of(material, kind, true);
        else if (back && back->is("X3DOneSidedMaterialNode"))
            m_result.back = Surface::of(*back, *materialKindOf(back->type()));
        readLayers(material, back);
        addStages(material, kind);
    }

    /// Shape component, 12.2.5.
    void readMainTexture(const Node* texture, bool replacing)
    {
        if (texture && texture->is(TextureKind::Multi)) {
            m_result.factor = {texture->vec3("color"), texture->real("alpha")};
            const std::vector<Node*> textures = m_reader.children(*texture, "texture");
            for (std::size_t i = 0; i < textures.size(); ++i) {
                if (TextureStage* stage = addStage(textures[i], plainTextureSlot(), {}, i))
                    stage->combiner = stageCombiner(*texture, i);
            }
        } else if (TextureStage* stage = addStage(texture, plainTextureSlot(), {}, 0); stage && replacing) {
            // VRML97, tables 4.5 and 4.6.
            stage->combiner.colorMode = stage->texture.hasColor() ? Combiner::Mode::Replace : Combiner::Mode::Modulate;
            stage->combiner.alphaMode = stage->texture.hasAlpha() ? Combiner::Mode::Replace : Combiner::Mode::Modulate;
        }
    }

    void readStyles(const Node& appearance)
    {
        constexpr int lastHatchStyle = 19;
        constexpr int lastLineType = 15;
        const auto supported = [](int style, int last) { return style >= 1 && style <= last ? style : 1; };
        if (const Node* fill = partIn(appearance, "fillProperties"); fill && fill->is("FillProperties")) {
            m_result.filled = fill->flag("filled");
            m_result.hatchStyle = fill->flag("hatched") ? supported(fill->integer("hatchStyle"), lastHatchStyle) : 0;
            m_result.hatchColor = fill->vec3("hatchColor");
        }
        if (const Node* line = partIn(appearance, "lineProperties"); line && line->flag("applied")) {
            m_result.lineType = supported(line->integer("linetype"), lastLineType);
            m_result.lineWidth = std::max(line->real("linewidthScaleFactor"), 1.F);
        }
        if (const Node* point = partIn(appearance, "pointProperties"); point && point->is("PointProperties")) {
            const std::string& mode = point->string("colorMode");
            using enum PointStyle::ColorMode;
            m_result.points = {{point->real("pointSizeScaleFactor"), point->real("pointSizeMinValue"),
                                point->real("pointSizeMaxValue")},
                               point->vec3("attenuation"),
                               mode == "POINT_COLOR"     ? Point
                               : mode == "TEXTURE_COLOR" ? Texture
                                                         : TextureAndPoint};
        }
    }

    void readShader(Node& node)
    {
        CustomShader& shader = m_result.shaders.emplace_back(CustomShader{node.shared_from_this(), {}, {}, {}});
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
    std::vector<Node*> m_layers; ///< The layers of the front material.
    std::uint8_t m_unitCount = 0;
    ResolvedAppearance m_result;
};

} // namespace

const TextureStage* AppearanceSettings::stageFor(TextureSlot::Use use) const
{
    const auto found = std::ranges::find(stages, use, [](const TextureStage& stage) { return stage.slot->use; });
    return found == stages.end() ? nullptr : &*found;
}

bool AppearanceSettings::takes(MaterialLayer::Input input) const
{
    return std::ranges::count(layers, input, &MaterialLayer::input) > 0;
}

const TextureStage* AppearanceSettings::tangentStage() const
{
    const TextureStage* normalMap = stageFor(TextureSlot::Use::Normal);
    return normalMap ? normalMap : stageFor(TextureSlot::Use::LayerNormal);
}

bool hasExtensions(const ResolvedAppearance& appearance)
{
    return !appearance.layers.empty() || (appearance.kind && !appearance.kind->glsl.empty());
}

ResolvedAppearance unlit(ResolvedAppearance appearance)
{
    if (appearance.shading != Shading::Phong)
        return appearance;
    const NodePtr material = Node::make("UnlitMaterial");
    const bool isTextured = appearance.stageFor(TextureSlot::Use::Color) != nullptr;
    const glm::vec4 color(isTextured ? glm::vec3(1) : appearance.front.vec3("emissiveColor"), appearance.front.color.a);
    appearance.kind = materialKindOf(material->type());
    appearance.shading = Shading::Unlit;
    appearance.front = Surface::of(*material, *appearance.kind);
    appearance.front.color = color;
    appearance.back.reset();
    std::erase_if(appearance.stages, [](const TextureStage& stage) { return stage.slot != &plainTextureSlot(); });
    return appearance;
}

ResolvedAppearance withoutExtensions(ResolvedAppearance appearance)
{
    if (appearance.kind && !appearance.kind->glsl.empty())
        return {};
    for (const MaterialLayer* layer : std::exchange(appearance.layers, {}))
        std::erase_if(appearance.stages,
                      [&](const TextureStage& stage) { return layer->slotOf(stage.slot->field) == stage.slot; });
    return appearance;
}

bool takesTextures(const ResolvedAppearance& appearance, const Mesh& mesh)
{
    return mesh.primitive == Mesh::Primitive::Triangles || appearance.texturesLines ||
           (mesh.primitive == Mesh::Primitive::Points && appearance.points.colorMode != PointStyle::ColorMode::None);
}

bool hasTranslucentTexture(const ResolvedAppearance& appearance, const Mesh& mesh)
{
    return takesTextures(appearance, mesh) && std::ranges::any_of(appearance.stages, [&](const TextureStage& stage) {
               using enum Combiner::Mode;
               const Combiner::Mode mode = stage.combiner.alphaMode;
               const bool lowersAlpha =
                   mode == Subtract || mode == DotProduct3 ||
                   (stage.combiner.alphaSource == Combiner::Source::Factor && appearance.factor.a < 1);
               return stage.slot->use == TextureSlot::Use::Color && (stage.texture.isTranslucent() || lowersAlpha);
           });
}

bool isBlended(const ResolvedAppearance& appearance, const Mesh& mesh)
{
    if (appearance.alpha != ResolvedAppearance::Alpha::Auto)
        return appearance.alpha == ResolvedAppearance::Alpha::Blend;
    return appearance.tintsBehind || mesh.colorsHaveAlpha || appearance.front.color.a < 1 ||
           (appearance.back && appearance.back->color.a < 1) || hasTranslucentTexture(appearance, mesh);
}

float alphaCutoffOf(const ResolvedAppearance& appearance, const Mesh& mesh)
{
    constexpr float faintest = 1.F / 512;
    if (appearance.alpha == ResolvedAppearance::Alpha::Mask)
        return appearance.alphaCutoff;
    return isBlended(appearance, mesh) ? faintest : -1;
}

bool isInvisible(const ResolvedAppearance& appearance, const Mesh& mesh)
{
    // Each of these may bring an alpha of its own.
    if (!appearance.stages.empty() || mesh.colorsHaveAlpha || !appearance.shaders.empty() || appearance.hatchStyle != 0)
        return false;
    const float alpha = std::max(appearance.front.color.a, appearance.back ? appearance.back->color.a : 0);
    return alpha < alphaCutoffOf(appearance, mesh);
}

ResolvedAppearance resolvedAppearanceOf(const Node* appearance, bool replacing, NodeReader& reader,
                                        TextureReader& textures)
{
    if (appearance && isAdvancedAppearance(*appearance))
        return AppearanceResolver(reader, textures).fromAdvancedAppearance(*appearance);
    return appearance ? AppearanceResolver(reader, textures).fromAppearance(*appearance, replacing)
                      : ResolvedAppearance();
}

std::string shaderSourceOf(const Node& part, Assets& assets)
{
    const std::string_view code = trimmed(part.string("sourceCode"));
    if (!code.empty())
        return std::string(code.starts_with("data:") ? trimmed(code.substr(code.find(',') + 1)) : code);
    const auto text = assets.text(part).content;
    return text ? std::string(trimmed(*text)) : "";
}

ResolvedAppearance panoramaAppearance(const Node& background, std::string_view side, NodeReader& reader,
                                      TextureReader& textures)
{
    return AppearanceResolver(reader, textures).fromPanorama(background, side);
}

} // namespace patina
