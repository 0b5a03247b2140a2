#pragma once

#include "core/evaluate/texture.h"

namespace patina {

/// Reads a texture as OpenGL does at its finest level. There are no mipmaps, because the many rays of a pixel average
/// the texels between them.
class TextureSampler {
public:
    /// The texture must have images.
    TextureSampler(const Texture& texture, bool decodesSrgb);

    /// The coordinates are s and t, or a direction for a cube.
    glm::vec4 at(glm::vec3 coordinates) const;

private:
    struct Picture {
        QImage owner;
        const uchar* bytes;
        glm::ivec2 size;
        qsizetype stride;
    };

    glm::vec4 onCube(glm::vec3 direction) const;
    glm::vec4 filtered(const Picture& picture, glm::vec2 at) const;
    glm::vec4 texel(const Picture& picture, int x, int y) const;

    std::vector<Picture> m_pictures;
    Sampling m_sampling;
    const std::array<float, 256>* m_levels; ///< What each byte of a colour channel stands for.
};

} // namespace patina
