#pragma once

#include "core/base/progress.h"

#include <QSize>

#include <glm/glm.hpp>

#include <span>

namespace patina {

struct NoisyPixel {
    /// The light divided by the albedo. Textures are thus kept out of the filter, and stay sharp.
    glm::vec3 value{0};
    float variance = 0; ///< The variance of the value's luminance.
    glm::vec3 normal{0, 0, 1};
    float depth = 1;
    glm::vec3 albedo{0};
    float coverage = 0; ///< The share of the pixel that has the value. A pixel with none takes no part.
    std::uint32_t region = 0; ///< Pixels of different regions never blend, as the charts of an atlas must not.
};

/// `moments` holds the mean of some samples, and the mean of their squares.
float varianceOfMean(glm::vec2 moments, float samples);
/// A pixel of a shadow on a plane, from samples that are each between 0 and 1.
NoisyPixel noisyShadow(float mean, float samples, float coverage);

/// Smooths each value with those of its neighbours that lie on the same surface, and that differ from it by no more
/// than their noise explains. It is the edge-avoiding wavelet filter of Schied et al., "Spatiotemporal Variance-Guided
/// Filtering", 2017. The pixels lie row by row. Afterwards only their values have a meaning.
void denoise(std::span<NoisyPixel> pixels, QSize size, const Progress& proceeds = {});

} // namespace patina
