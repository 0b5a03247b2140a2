#pragma once

#include "core/assets/image.h"
#include "core/assets/panorama.h"

#include <functional>
#include <span>
#include <vector>

namespace patina {

/// The light that comes from each direction, in linear units, on six faces that lie as a Background's do.
class RadianceCube {
public:
    using Radiance = std::function<glm::vec3(glm::vec3 direction)>;

    /// Each texel is the mean of `samples` by `samples` unit directions. `radiance` may be called from several threads.
    RadianceCube(int side, int samples, const Radiance& radiance);
    /// From six sRGB pictures, in the order of Face. No texel reads more than `maxSamples` squared of their pixels.
    static RadianceCube ofFaces(std::span<const ImagePtr> faces, int side, int maxSamples);

    int side() const { return m_side; }
    /// Row by row from the top.
    std::span<const glm::vec3> texelsOf(Face face) const;
    /// Blended between texels, also across the edges of faces.
    glm::vec3 towards(glm::vec3 direction) const;
    RadianceCube halved() const;
    /// Gives each texel's unit direction, solid angle and radiance.
    void forEachTexel(const std::function<void(glm::vec3, float, glm::vec3)>& visit) const;
    glm::vec3 mean() const;
    /// As an sRGB picture, in which a radiance of `white` is the brightest.
    ImagePtr pictureOf(Face face, float white = 1) const;

    bool operator==(const RadianceCube&) const = default;

private:
    explicit RadianceCube(int side);
    std::size_t indexOf(Face face, int x, int y) const;
    glm::vec3 texel(Face face, int x, int y) const;

    int m_side;
    std::vector<glm::vec3> m_texels;
};

/// Rec. 709.
inline float luminanceOf(glm::vec3 linear)
{
    return glm::dot(linear, glm::vec3(0.2126, 0.7152, 0.0722));
}

glm::vec3 linearOf(glm::vec3 srgb);
glm::vec3 srgbOf(glm::vec3 linear);

} // namespace patina
