#include "core/light/radiance_cube.h"

#include "core/base/color.h"
#include "core/jobs/parallel.h"

#include <numbers>

namespace patina {

RadianceCube::RadianceCube(int side) : m_side(side), m_texels(allFaces.size() * side * side) {}

RadianceCube::RadianceCube(int side, int samples, const Radiance& radiance) : RadianceCube(side)
{
    const auto steps = static_cast<float>(side * samples);
    inParallel(allFaces.size(), 1, [&](std::size_t begin, std::size_t end) {
        for (const Face face : std::span(allFaces).subspan(begin, end - begin)) {
            for (int y = 0; y < side * samples; ++y) {
                for (int x = 0; x < side * samples; ++x)
                    m_texels[indexOf(face, x / samples, y / samples)] +=
                        radiance(glm::normalize(directionOf({face, (glm::vec2(x, y) + 0.5F) / steps}))) /
                        static_cast<float>(samples * samples);
            }
        }
    });
}

RadianceCube RadianceCube::ofFaces(std::span<const ImagePtr> faces, int side, int maxSamples)
{
    return {side, std::clamp(faces.front()->size.width() / side, 1, maxSamples), [&](glm::vec3 direction) {
                const FacePoint point = facePointOf(direction);
                return linearOf(colorOnFace(faces[static_cast<std::size_t>(point.face)]->pixels(), point.at));
            }};
}

std::size_t RadianceCube::indexOf(Face face, int x, int y) const
{
    return (static_cast<std::size_t>(face) * m_side + y) * m_side + x;
}

std::span<const glm::vec3> RadianceCube::texelsOf(Face face) const
{
    return std::span(m_texels).subspan(indexOf(face, 0, 0), m_texels.size() / allFaces.size());
}

/// A texel just off the face is taken from the neighbouring face.
glm::vec3 RadianceCube::texel(Face face, int x, int y) const
{
    if (x >= 0 && y >= 0 && x < m_side && y < m_side)
        return m_texels[indexOf(face, x, y)];
    const auto side = static_cast<float>(m_side);
    const FacePoint point = facePointOf(directionOf({face, (glm::vec2(x, y) + 0.5F) / side}));
    const glm::ivec2 at = glm::clamp(glm::ivec2(point.at * side), 0, m_side - 1);
    return m_texels[indexOf(point.face, at.x, at.y)];
}

glm::vec3 RadianceCube::towards(glm::vec3 direction) const
{
    const FacePoint point = facePointOf(direction);
    return PanoramaPoint{point.at * static_cast<float>(m_side), {-1, -1, m_side + 2, m_side + 2}}.sample(
        [&](int x, int y) { return texel(point.face, x, y); });
}

RadianceCube RadianceCube::halved() const
{
    RadianceCube half(m_side / 2);
    for (const Face face : allFaces) {
        for (int y = 0; y < m_side; ++y) {
            for (int x = 0; x < m_side; ++x)
                half.m_texels[half.indexOf(face, x / 2, y / 2)] += m_texels[indexOf(face, x, y)] / 4.F;
        }
    }
    return half;
}

void RadianceCube::forEachTexel(const std::function<void(glm::vec3, float, glm::vec3)>& visit) const
{
    const auto side = static_cast<float>(m_side);
    for (const Face face : allFaces) {
        for (int y = 0; y < m_side; ++y) {
            for (int x = 0; x < m_side; ++x) {
                const glm::vec3 point = directionOf({face, (glm::vec2(x, y) + 0.5F) / side});
                const float distance = glm::length(point);
                visit(point / distance, 4 / (side * side * distance * distance * distance),
                      m_texels[indexOf(face, x, y)]);
            }
        }
    }
}

glm::vec3 RadianceCube::mean() const
{
    glm::dvec3 sum(0);
    forEachTexel([&](glm::vec3 /*direction*/, float solidAngle, glm::vec3 radiance) { sum += solidAngle * radiance; });
    return sum / (4 * std::numbers::pi);
}

ImagePtr RadianceCube::pictureOf(Face face, float white) const
{
    return imageOfPixels(
        paintFace(face, m_side, FaceUse::CubeMap,
                  [&](glm::vec3 direction) { return glm::vec4(srgbOf(towards(direction) / white), 1); }),
        3);
}

glm::vec3 linearOf(glm::vec3 srgb)
{
    return inLinear(srgb);
}

glm::vec3 srgbOf(glm::vec3 linear)
{
    return inSrgb(linear);
}

} // namespace patina
