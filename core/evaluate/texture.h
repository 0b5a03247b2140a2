#pragma once

#include "core/resolve/expansion.h"

#include <array>
#include <unordered_map>

namespace patina {

struct Sampling {
    enum class Wrap : std::uint8_t { Repeat, Mirror, Edge, Border };
    enum class Mipmap : std::uint8_t { None, Nearest, Linear };

    std::array<Wrap, 2> wrap{};
    bool smoothWhenEnlarged = true;
    bool smoothWhenReduced = true;
    Mipmap mipmap = Mipmap::Linear;
    float anisotropy = 1;
    std::array<float, 4> border{};

    auto operator<=>(const Sampling&) const = default;
};

/// A single texture node, ready to be drawn.
struct Texture {
    /// One picture, or a cube's six in OpenGL's order: right, left, top, bottom, front, back.
    std::vector<ImagePtr> images;
    NodePtr generated = {}; ///< A GeneratedCubeMapTexture, which has no images.
    Sampling sampling = {};

    bool isCube() const { return generated || images.size() == 6; }
    bool hasColor() const { return generated || images.front()->hasColor(); }
    bool hasAlpha() const { return !generated && images.front()->hasAlpha(); }
    bool isTranslucent() const;
    bool operator==(const Texture&) const = default;
};

/// The names of a cube's sides, in the order of Texture::images.
inline constexpr std::array<std::string_view, 6> cubeSides{"right", "left", "top", "bottom", "front", "back"};

/// Reads texture nodes. It keeps the pictures of PixelTextures and the faces of ImageCubeMapTextures, so that each is
/// made, and uploaded, once.
class TextureReader {
public:
    /// Returns nothing for a texture that is missing, empty or not drawn.
    std::optional<Texture> read(const Node* node, NodeReader& reader);

private:
    ImagePtr imageOf(const Node* node, NodeReader& reader);
    /// Returns no faces for an image that is neither a panorama nor a cross.
    std::vector<ImagePtr> facesOf(const ImagePtr& whole);

    /// An image that a field holds. It is found by the address of the field's data, because thousands of appearances
    /// may share megabytes of it.
    struct Embedded {
        Value value;
        std::weak_ptr<const Image> image;
    };
    std::unordered_map<const void*, Embedded> m_embedded;
    std::size_t m_nextSweep = 0; ///< When m_embedded has this many entries, its expired ones are dropped.
    struct Cut {
        std::weak_ptr<const Image> whole;
        std::vector<ImagePtr> faces;
    };
    std::vector<Cut> m_cuts;
};

} // namespace patina
