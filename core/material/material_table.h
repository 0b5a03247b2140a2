#pragma once

#include "core/schema/node_type.h"

#include <span>

namespace patina {

// The material table: all that Patina knows of each kind of material, and of each layer, beyond the node table.
// Drawing, the GLSL, the material panel, checks, changing the kind, import and export all read it.

/// The lighting equation.
enum class Shading : std::uint8_t { Unlit, Phong, Physical };
enum class ColorSpace : std::uint8_t { Srgb, Linear };

/// A section of the material panel. The one parameter under Color is the main colour, and the one under Transparency
/// gives its alpha.
enum class MaterialGroup : std::uint8_t { Color, Surface, Emission, Transparency, Maps, Layer };

/// A number or a colour. GLSL reads it as the member of `Surface` with its field's name.
struct MaterialParameter {
    Id field;
    MaterialGroup group;
    std::string_view gltfKey = {}; ///< The path in a glTF material; empty if glTF lacks it.
    Id backField = {}; ///< The matching back field of a TwoSidedMaterial.
};

struct TextureSlot {
    enum class Use : std::uint8_t {
        Color, ///< It combines with the main colour and alpha.
        Multiply, ///< Its channels multiply parameters.
        Occlusion,
        Normal,
        Texel, ///< GLSL gets its texel, or `otherwise`, as the member of `Surface` with its field's name.
        LayerNormal, ///< Like Texel, but GLSL gets the normal that the texture gives, or else the geometry's normal.
    };
    struct Channels {
        std::string_view swizzle; ///< Such as "g" or "rgb".
        Id parameter;
    };

    Id field;
    Id mapping; ///< The field that names its texture coordinates.
    const char* label;
    Use use;
    std::vector<Channels> channels;
    ColorSpace colorSpace; ///< The image's colour space. Only a kind with linear colours decodes sRGB.
    std::string_view gltfKey = {};
    Id strength = {}; ///< A parameter that scales it, and stands after it in the panel.
    std::string_view otherwise = {}; ///< A vec4 in GLSL.
};

/// What a kind of material and a layer have in common.
struct MaterialPart {
    Id type;
    const char* label;
    std::vector<MaterialParameter> parameters; ///< In the panel's order, as are the textures.
    std::vector<TextureSlot> textures;
    /// The file under shaders/layers that changes the physical equation for it. Empty for the standard's kinds.
    std::string_view glsl = {};

    /// Finds a parameter by its front or back field. Returns null if there is none.
    const MaterialParameter* parameterOf(Id field) const;
    /// Finds a slot by its texture field or its mapping field. Returns null if there is none.
    const TextureSlot* slotOf(Id field) const;
};

struct MaterialKind : MaterialPart {
    Shading shading;
    ColorSpace colorSpace; ///< The colour space of the kind's colour fields and of its lighting.

    const MaterialParameter& color() const;
    /// Null for a kind with no textures.
    const TextureSlot* colorSlot() const;
    /// The field of another kind that stands for one of this; nothing if none does.
    std::optional<Id> counterpartIn(const MaterialKind& other, Id field) const;
};

/// A node in PhysicalMaterial.extensions. The window calls it a finish.
struct MaterialLayer : MaterialPart {
    /// What drawing the layer needs besides its own numbers and textures.
    enum class Input : std::uint8_t {
        None,
        Tangents,
        Scale, ///< The scale of the shape.
        Backdrop, ///< The picture of what lies behind.
    };
    struct Setting {
        Id field;
        std::vector<double> value;
    };

    const char* about;
    std::string_view example; ///< The library material that illustrates the layer.
    std::vector<Setting> start; ///< The starting values of a new layer, chosen so that it is visible.
    /// The highest values of the material's own parameters at which the layer still shows.
    std::vector<Setting> limits = {};
    Input input = Input::None;
    Id needs = {}; ///< A layer without which this layer has no effect.
};

std::span<const MaterialKind> materialKinds();
/// Returns the leading kinds, which a user can change a material to.
std::span<const MaterialKind> choosableMaterialKinds();
/// Returns the layers from the outside in.
std::span<const MaterialLayer> materialLayers();
/// Null for a type that is no layer.
const MaterialLayer* materialLayerOf(Id type);
/// The kind or the layer; null for any other type.
const MaterialPart* materialPartOf(const NodeType& type);
/// Null for a type that is no material.
const MaterialKind* materialKindOf(const NodeType& type);
/// The slot of a material's or layer's texture or mapping field; null for any other.
const TextureSlot* textureSlotOf(const NodeType& type, Id field);
/// Whether a node's colours are in linear light, and so are converted to be shown.
bool hasLinearColors(const NodeType& type);
/// For Appearance.texture and panoramas, which belong to no material.
const TextureSlot& plainTextureSlot();

} // namespace patina
