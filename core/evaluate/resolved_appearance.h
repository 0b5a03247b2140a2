#pragma once

#include "core/evaluate/texture.h"
#include "core/geometry/mesh.h"
#include "core/material/surface.h"

#include <glm/glm.hpp>

namespace patina {

/// How one texture of a MultiTexture meets what came before it (19775-1, 18.4.3). The shaders know these enumerations
/// by the same numbers.
struct Combiner {
    enum class Mode : std::uint8_t {
        Modulate,
        Modulate2x,
        Modulate4x,
        Replace,
        SelectPrevious,
        Add,
        Subtract,
        AddSigned,
        AddSigned2x,
        AddSmooth,
        BlendDiffuseAlpha,
        BlendTextureAlpha,
        BlendFactorAlpha,
        BlendCurrentAlpha,
        ModulateAlphaAddColor,
        ModulateInverseAlphaAddColor,
        ModulateInverseColorAddAlpha,
        DotProduct3,
        Off,
    };
    enum class Source : std::uint8_t { Previous, Diffuse, Specular, Factor };
    enum class Function : std::uint8_t { None, Complement, AlphaReplicate };

    /// Those of Cortona's AdvancedAppearance, which take the place of the modes.
    enum class Factor : std::uint8_t {
        Zero,
        One,
        ForeColor,
        InverseForeColor,
        ForeAlpha,
        InverseForeAlpha,
        BackColor,
        InverseBackColor,
        BackAlpha,
        InverseBackAlpha
    };

    Factor backFactor = Factor::Zero;
    Factor foreFactor = Factor::One;
    Mode colorMode = Mode::Modulate;
    Mode alphaMode = Mode::Modulate;
    Source colorSource = Source::Previous;
    Source alphaSource = Source::Previous;
    Function function = Function::None;

    auto operator<=>(const Combiner&) const = default;
};

struct TextureStage {
    Texture texture;
    const TextureSlot* slot = &plainTextureSlot();
    Combiner combiner = {};
    std::string mapping = {}; ///< Names the texture coordinates; if empty, `order` counts to them.
    std::size_t order = 0;
    glm::mat4 transform{1};
    bool reflects = false; ///< Mapped as a sphere of surroundings, whatever coordinates the geometry has.
    std::uint8_t unit = 0; ///< Stages that read one image in one way share a texture unit.

    bool operator==(const TextureStage&) const = default;
};

struct PointStyle {
    enum class ColorMode : std::uint8_t { None, Point, Texture, TextureAndPoint }; ///< None without PointProperties.

    glm::vec3 sizes{1}; ///< Scale factor, least and greatest.
    glm::vec3 attenuation{1, 0, 0};
    ColorMode colorMode = ColorMode::None;

    bool operator==(const PointStyle&) const = default;
};

/// A ComposedShader, with its parts read.
struct CustomShader {
    struct Uniform {
        std::string name;
        FieldType type;
        Value value;
        std::vector<Texture> textures;

        bool operator==(const Uniform&) const = default;
    };

    NodePtr node;
    std::string vertex;
    std::string fragment;
    std::vector<Uniform> uniforms;

    bool operator==(const CustomShader&) const = default;
};

/// All that an Appearance says, except for the values of its front material.
struct AppearanceSettings {
    enum class Alpha : std::uint8_t { Auto, Opaque, Mask, Blend };

    Shading shading = Shading::Unlit;
    ColorSpace colorSpace = ColorSpace::Srgb;
    const MaterialKind* kind = nullptr; ///< Null with no material.
    std::optional<Surface> back;
    std::vector<const MaterialLayer*> layers; ///< Those of either side, in the table's order.
    std::vector<TextureStage> stages;
    std::vector<const TextureSlot*> leftOut; ///< Those whose textures found no unit.
    glm::vec4 factor{1}; ///< A MultiTexture's colour and alpha.
    std::optional<glm::vec2> passWeights; ///< For a textured AdvancedAppearance; see cortona.glsl.
    bool tintsBehind = false; ///< Its passes add to what lies behind, or multiply it.
    Alpha alpha = Alpha::Auto;
    float alphaCutoff = 0.5F;
    bool dimsLamps = false; ///< A lamp also falls off by the square of its distance, to preview what X_ITE does.
    int sortKey = 0; ///< X3DOM's. Of two transparent shapes, the one with the higher key is drawn later.

    bool filled = true;
    int hatchStyle = 0; ///< 0 for none.
    glm::vec3 hatchColor{1};
    int lineType = 1;
    float lineWidth = 1;
    PointStyle points;
    bool texturesLines = false; ///< And points that are no sprites. Before X3D 4 neither has a texture.
    std::vector<CustomShader> shaders; ///< In order of preference.

    const TextureStage* stageFor(TextureSlot::Use use) const;
    bool takes(MaterialLayer::Input input) const;
    bool isGlass() const { return takes(MaterialLayer::Input::Backdrop); }
    /// The texture that the shape's tangents should follow; null if none does.
    const TextureStage* tangentStage() const;
    bool needsTangents() const { return takes(MaterialLayer::Input::Tangents) || tangentStage(); }

    bool operator==(const AppearanceSettings&) const = default;
};

/// All that an Appearance says, in the form that the shaders take. A new member belongs in AppearanceSettings, so that
/// it is compared.
struct ResolvedAppearance : AppearanceSettings {
    Surface front;

    bool operator==(const ResolvedAppearance&) const = default;
};

/// The most textures on one shape: OpenGL promises 16 units, and lights, shadows and the environment take three. Glass
/// gives the last to what lies behind it.
inline constexpr std::size_t maxTextures = 13;

/// `replacing` asks for the rule before X3D 4, by which a texture's colour and alpha replace the material's.
ResolvedAppearance resolvedAppearanceOf(const Node* appearance, bool replacing, NodeReader& reader,
                                        TextureReader& textures);

/// As X3DOM draws it on geometry that is not `lit`: in its emissive colour, or with its texture alone.
ResolvedAppearance unlit(ResolvedAppearance appearance);
/// As a browser draws it that knows only the standard's nodes.
ResolvedAppearance withoutExtensions(ResolvedAppearance appearance);
bool hasExtensions(const ResolvedAppearance& appearance);

bool takesTextures(const ResolvedAppearance& appearance, const Mesh& mesh);
bool hasTranslucentTexture(const ResolvedAppearance& appearance, const Mesh& mesh);
/// Whether the shape is blended with what is behind it, and so drawn late and in order.
bool isBlended(const ResolvedAppearance& appearance, const Mesh& mesh);
/// Where the alpha is below this, the shape is not drawn. It is negative for a shape that is drawn everywhere.
float alphaCutoffOf(const ResolvedAppearance& appearance, const Mesh& mesh);
/// Whether the shape is wholly transparent, as one is that only catches clicks.
bool isInvisible(const ResolvedAppearance& appearance, const Mesh& mesh);

/// A ShaderPart's code, from inside it or from its URL.
std::string shaderSourceOf(const Node& part, Assets& assets);

/// One side of a Background's or TextureBackground's panorama; it has no stages if that side has no picture.
ResolvedAppearance panoramaAppearance(const Node& background, std::string_view side, NodeReader& reader,
                                      TextureReader& textures);

} // namespace patina
