#pragma once

#include "core/base/progress.h"
#include "core/light/tone_mapping.h"
#include "core/trace/traced_picture.h"

#include <glm/glm.hpp>

#include <span>
#include <vector>

namespace patina {

/// The sums over the paths of one pixel.
///
/// The viewport blends a pixel's parts in the screen's levels, but noise averages out only in the space in which a
/// surface is lit. So the parts are summed apart, each with the weight that it covers, and are blended at the end.
struct FilmPixel {
    float paths = 0;

    glm::vec4 backdrop{0}; ///< The Background, fog and hatches, in levels, premultiplied by alpha.
    float groundWeight = 0; ///< The part of the backdrop that lies on the ground.
    float groundShadow = 0;

    float surfaceWeight = 0;
    glm::vec3 light{0}; ///< All the light of physical surfaces, and the bounced light of the others.
    float levelsWeight = 0; ///< The part of the surfaces that is Phong or unlit.
    glm::vec3 levels{0};
    glm::vec4 throughGlass{0}; ///< SurfaceLight::background, which only a transparent picture sums.

    // The denoiser's guides, and the first two moments of the luminance over the albedo.
    float guideWeight = 0;
    glm::vec3 albedo{0};
    glm::vec3 normal{0};
    float depth = 0;
    glm::vec2 moments{0};

    float farthestDepth = 0; ///< The greatest depth at which half of the view is hidden.
    float opaquePaths = 0;

    glm::vec3 meanAlbedo() const { return guideWeight > 0 ? albedo / guideWeight : glm::vec3(1); }
};

/// Turns the sums into a picture.
TracedPicture develop(std::span<const FilmPixel> film, QSize size, const ToneMapping& tone, bool denoises,
                      const Progress& proceeds);

/// The alpha of black that darkens the screen's levels as much as a shadow darkens the light.
float shadowAlphaOf(float shadow);

/// The albedo that light is divided by for denoising. It is never 0.
inline glm::vec3 divisorOf(glm::vec3 albedo)
{
    return albedo + 0.01F;
}

} // namespace patina
