#include "core/trace/emitters.h"

#include "core/evaluate/flat_scene.h"
#include "core/light/radiance_cube.h"

namespace patina {

namespace {

/// Beyond this, the table would cost more memory than it saves time.
constexpr std::size_t maxEmittingTriangles = 2'000'000;

float areaOf(const TracedItem& item, std::uint32_t triangle)
{
    const auto [a, b, c] = item.cornersOf(triangle);
    return static_cast<float>(glm::length(glm::dvec3(glm::cross(b - a, c - a)))) / 2;
}

} // namespace

Emitters::Emitters(std::span<const TracedItem> items) : m_items(items), m_firstTriangles(items.size(), nowhere)
{
    for (std::uint32_t index = 0; index < items.size(); ++index) {
        const TracedItem& item = items[index];
        if (item.material->shading == Shading::Physical && glsl::largest(item.material->front.emissiveColor) > 0 &&
            m_triangles.size() + item.mesh->indices.size() / 3 <= maxEmittingTriangles)
            add(index);
    }
}

void Emitters::add(std::uint32_t index)
{
    const TracedItem& item = m_items[index];
    const glsl::Surface& front = item.material->front;
    const float brightest = luminanceOf(front.emissiveColor) * front.emissiveStrength;
    const auto luminanceAt = [&](std::uint32_t triangle, glm::vec2 weights) {
        const auto [a, b, c] = item.cornersOf(triangle);
        const glm::vec3 eye = glm::normalize(glm::dvec3(glm::cross(b - a, c - a)));
        return luminanceOf(SurfacePoint(item, {index, triangle, weights, 0}, eye, glm::mat4(1)).surface.emissiveColor);
    };

    m_firstTriangles[index] = static_cast<std::uint32_t>(m_triangles.size());
    for (std::uint32_t triangle = 0; triangle < item.mesh->indices.size() / 3; ++triangle) {
        float luminance = brightest;
        // Most of an emissive texture is often black. Three probes can miss a lit spot, so no triangle is ruled out.
        if (!item.material->stages.empty())
            luminance =
                0.002F * brightest + (luminanceAt(triangle, {0.17, 0.17}) + luminanceAt(triangle, {0.66, 0.17}) +
                                      luminanceAt(triangle, {0.17, 0.66})) /
                                         3;
        const double power = static_cast<double>(luminance) * areaOf(item, triangle);
        m_triangles.add(std::isfinite(power) && power > 0 ? power : 0);
        m_itemOfTriangle.push_back(index);
    }
}

Emitters::Sample Emitters::sample(float choice, glm::vec2 place) const
{
    const auto chosen = static_cast<std::uint32_t>(m_triangles.choose(choice));
    const std::uint32_t item = m_itemOfTriangle[chosen];
    const float root = std::sqrt(place.x);
    const RayHit hit{item, chosen - m_firstTriangles[item], {root * (1 - place.y), root * place.y}, 0};
    return {hit, m_items[item].toWorld * glm::vec4(hit.blend(*m_items[item].mesh, m_items[item].mesh->positions), 1)};
}

float Emitters::densityOf(const RayHit& hit, const SurfacePoint& point, float distance) const
{
    if (m_firstTriangles[hit.item] == nowhere || isEmpty())
        return 0;
    const double chance = m_triangles.weightOf(m_firstTriangles[hit.item] + hit.triangle) / m_triangles.total();
    const float seenArea = areaOf(point.item, hit.triangle) * glm::dot(point.faceNormal, point.eye);
    return seenArea > 0 ? static_cast<float>(chance) * distance * distance / seenArea : 0;
}

} // namespace patina
