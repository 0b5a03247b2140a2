#pragma once

#include "core/light/radiance_cube.h"
#include "core/material/sky_stops.h"

namespace patina {

class Expansion;

/// All that a Background or TextureBackground shows, in its own frame.
struct Sky {
    Stops sky;
    Stops ground;
    std::array<ImagePtr, 6> faces; ///< In the order of Face. Any may be null.

    static Sky of(const Node& background, Expansion& expansion);

    /// As it is shown, in sRGB.
    glm::vec3 colorTowards(glm::vec3 direction) const;
    /// The same, premultiplied by alpha. `alpha` is the gradient's, as the pictures keep their own.
    glm::vec4 seenTowards(glm::vec3 direction, float alpha) const;
    /// The mean colour just above the horizon, in the quarter of it that lies ahead.
    glm::vec3 horizonColor(glm::vec3 ahead) const;
    /// Whether it is one colour all over, and so a backdrop rather than a sky.
    bool isPlain() const;
};

/// The url field of a Background, or the texture field of a TextureBackground.
const Field& faceField(const Node& background, Face face);
bool hasFaces(const Node& background);
/// Null for a face with no picture.
ImagePtr pictureOnFace(const Node& background, Face face, Expansion& expansion);

/// Turns skies into light. It keeps small copies of the last one's pictures, so that a drag does not read them again.
class SkyBaker {
public:
    /// Browsers filter the light when they load it, in a time that grows with its pixels.
    static constexpr int side = 32;

    /// For a sky whose own faces are drafts.
    static constexpr int draftSide = 16;

    RadianceCube bake(Sky sky, bool isDraft = false);

private:
    std::array<std::weak_ptr<const Image>, 6> m_originals;
    std::array<ImagePtr, 6> m_copies;
};

} // namespace patina
