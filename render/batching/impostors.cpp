#include "render/batching/impostors.h"

#include "core/geometry/normals.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

namespace patina {
namespace {

/// In nominal pixels. An impostor lies inside the ball around its shape, and so departs from it by less than this.
constexpr float maxImpostorRadius = 1.25F * maxPixelError;

} // namespace

Impostors::Impostors(const ScreenScale& scale, float detail, const BatchLimits& limits)
    : m_scale(scale), m_detail(detail), m_minSimplifiedTriangles(limits.minSimplifiedTriangles)
{
    const glm::mat4 rows = glm::transpose(scale.toClip());
    m_right = unitOrZero(rows[0]);
    m_up = unitOrZero(rows[1]);
    // Under a mirroring matrix the triangle would face away from the eye, and be culled.
    if (glm::dot(glm::cross(m_right, m_up), glm::vec3(rows[2])) > 0)
        m_right = -m_right;
    // Most of a solid's surface is somewhat turned away from the eye, so an impostor is lit as if it were too.
    m_normal = unitOrZero(glm::cross(m_right, m_up) + 0.7F * (m_right + m_up));
}

float Impostors::pixelRadius(float radius, const Box& place) const
{
    const float pixel = m_scale.pixelSizeIn(place);
    return pixel > 0 ? radius / pixel : std::numeric_limits<float>::max();
}

bool Impostors::isSubpixel(glm::vec3 center, float radius, std::size_t indexCount) const
{
    return m_detail * static_cast<float>(indexCount) / 3 < m_minSimplifiedTriangles &&
           pixelRadius(radius, {center, center}) < maxImpostorRadius * (1 - m_detail);
}

void Impostors::add(MeshJoiner& joiner, const Mesh& mesh, const Submesh& part, std::size_t row, glm::vec3 center,
                    float radius) const
{
    // The triangle is equilateral, with its corners on the ball.
    const glm::vec3 base = center - 0.5F * radius * m_up;
    const glm::vec3 halfBase = 0.87F * radius * m_right;
    joiner.addTriangle(mesh, part, row, {center + radius * m_up, base - halfBase, base + halfBase}, m_normal);
}

JoinedMeshPtr Impostors::draftOf(const Batch& batch, const ResolvedAppearance& appearance) const
{
    const Mesh& mesh = *batch.mesh;
    const glm::mat4 rows = glm::transpose(m_scale.toClip());
    const glm::vec2 magnification(glm::length(glm::vec3(rows[0])), glm::length(glm::vec3(rows[1])));

    // The radius in pixels and the index of each part that is in view.
    std::vector<std::pair<float, std::size_t>> visible;
    visible.reserve(batch.parts.size());
    std::size_t largeCount = 0;
    for (std::size_t i = 0; i < batch.parts.size(); ++i) {
        const Box& bounds = batch.parts[i].bounds;
        const float radius = bounds.radius();
        const glm::vec4 center = m_scale.toClip() * glm::vec4(bounds.center(), 1);
        const glm::vec2 beyond = glm::abs(glm::vec2(center)) - 2 * radius * magnification;
        if (std::max(beyond.x, beyond.y) > center.w + radius * glm::length(glm::vec3(rows[3])))
            continue;
        visible.emplace_back(pixelRadius(radius, bounds), i);
        largeCount += visible.back().first > maxImpostorRadius ? 1 : 0;
    }
    // The batch is uploaded already, so drawing it is quicker than copying most of it.
    if (2 * largeCount > batch.parts.size())
        return batch.mesh;
    // Half of the budget keeps the largest parts whole, however small they look.
    const auto wholeCount =
        std::min(visible.size(), static_cast<std::size_t>(m_detail * static_cast<float>(batch.parts.size()) / 2));
    std::ranges::nth_element(visible, visible.begin() + static_cast<std::ptrdiff_t>(wholeCount), std::greater());

    // If the budget has no triangle for each part, only every `stride`th tiny part is drawn, and that one larger.
    const float triangles = m_detail * static_cast<float>(mesh.indices.size()) / 3;
    const auto stride =
        static_cast<std::size_t>(std::clamp(static_cast<float>(visible.size()) / triangles + 0.5F, 1.F, 64.F));
    const float growth = std::pow(static_cast<float>(stride), 0.4F);

    MeshJoiner joiner(mesh, appearance, 4 * visible.size(), 6 * visible.size());
    for (std::size_t rank = 0; rank < visible.size(); ++rank) {
        const auto [pixels, index] = visible[rank];
        const Submesh& part = batch.parts[index];
        const bool isTiny = pixels * std::max(growth, 2.F) <= maxPixelError;
        if (rank < wholeCount || !(pixels <= maxImpostorRadius))
            joiner.add(mesh, part, index);
        else if (!isTiny || index % stride == 0)
            add(joiner, mesh, part, index, part.bounds.center(), (isTiny ? growth : 1) * part.bounds.radius());
    }
    return joiner.take();
}

} // namespace patina
