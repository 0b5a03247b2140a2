#include "render/picking/picking.h"

namespace patina {
namespace {

constexpr float missed = std::numeric_limits<float>::infinity();
constexpr float lineTolerance = 5; // In the units of the picture.

bool passesThrough(const Ray& ray, const Box& box)
{
    float enter = 0;
    float leave = missed;
    const float margin = box.radius() * 1e-4F;
    for (int axis = 0; axis < 3; ++axis) {
        const float a = (box.low[axis] - margin - ray.origin[axis]) / ray.direction[axis];
        const float b = (box.high[axis] + margin - ray.origin[axis]) / ray.direction[axis];
        enter = std::max(enter, std::min(a, b));
        leave = std::min(leave, std::max(a, b));
    }
    return enter <= leave;
}

/// Möller and Trumbore's test.
float distanceToTriangle(const Ray& ray, glm::vec3 a, glm::vec3 b, glm::vec3 c, bool frontOnly)
{
    const glm::vec3 p = glm::cross(ray.direction, c - a);
    const float determinant = glm::dot(b - a, p);
    if (determinant == 0 || (frontOnly && determinant < 0))
        return missed;
    const glm::vec3 q = glm::cross(ray.origin - a, b - a);
    const float u = glm::dot(ray.origin - a, p) / determinant;
    const float v = glm::dot(ray.direction, q) / determinant;
    const float distance = glm::dot(c - a, q) / determinant;
    return u >= 0 && v >= 0 && u + v <= 1 && distance > 0 ? distance : missed;
}

class Picker {
public:
    Picker(DrawList& list, const Camera& camera, glm::vec2 point, glm::vec2 size)
        : m_flat(list.flat()), m_ray(rayAt(camera, point, size)),
          m_toleranceRay(rayAt(camera, point + glm::vec2(lineTolerance, 0), size))
    {
    }

    void test(const DrawItem& item)
    {
        const Mesh& mesh = *item.mesh->get();
        const glm::mat4 world = m_flat.worldOf(item);
        const auto& indices = mesh.indices;
        if (mesh.primitive != Mesh::Primitive::Triangles) {
            const std::size_t last = mesh.primitive == Mesh::Primitive::Lines ? 1 : 0;
            const auto at = [&](std::size_t i) { return glm::vec3(world * glm::vec4(mesh.positions[indices[i]], 1)); };
            for (std::size_t i = 0; i < indices.size(); i += last + 1)
                consider(item, distanceToSegment(at(i), at(i + last)));
            return;
        }
        // A test against the bounding sphere rejects most of a large scene's shapes.
        const glm::vec3 toCenter = glm::vec3(world * glm::vec4(mesh.bounds.center(), 1)) - m_ray.origin;
        const float stretch =
            glm::length(glm::vec3(world[0])) + glm::length(glm::vec3(world[1])) + glm::length(glm::vec3(world[2]));
        if (glm::length(glm::cross(toCenter, m_ray.direction)) > mesh.bounds.radius() * stretch)
            return;
        // The direction keeps the length that the matrix gives it, so distances stay the world's.
        const glm::mat4 toLocal = glm::inverse(world);
        const Ray ray{toLocal * glm::vec4(m_ray.origin, 1), toLocal * glm::vec4(m_ray.direction, 0)};
        if (!passesThrough(ray, mesh.bounds))
            return;
        for (std::size_t i = 0; i < indices.size(); i += 3)
            consider(item,
                     distanceToTriangle(ray, mesh.positions[indices[i]], mesh.positions[indices[i + 1]],
                                        mesh.positions[indices[i + 2]], mesh.solid),
                     i);
    }

    std::optional<Hit> result() const
    {
        if (!m_item)
            return std::nullopt;
        Hit hit{m_item, pointAt(m_ray, m_distance)};
        const Mesh& mesh = *m_item->mesh->get();
        if (mesh.primitive != Mesh::Primitive::Triangles)
            return hit;
        const glm::mat4 toLocal = glm::inverse(m_flat.occurrences[m_item->occurrence].world);
        const glm::vec3 local = toLocal * glm::vec4(hit.point, 1);
        const auto corner = [&](std::size_t i) { return mesh.indices[m_firstIndex + i % 3]; };
        if (!mesh.colors.empty())
            hit.meshColor = mesh.colors[corner(0)];
        const auto& sets = mesh.textureCoordinates;
        float whole = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            // A corner weighs as much as the area that lies opposite it.
            const float weight =
                glm::length(glm::cross(mesh.positions[corner(i + 1)] - local, mesh.positions[corner(i + 2)] - local));
            whole += weight;
            hit.normal += mesh.normals.empty() ? glm::vec3(0) : weight * mesh.normals[corner(i)] * glm::mat3(toLocal);
            hit.textureCoordinate += sets.empty() || sets.front().points.empty()
                                         ? glm::vec2(0)
                                         : weight * glm::vec2(sets.front().points[corner(i)]);
        }
        hit.textureCoordinate /= whole > 0 ? whole : 1;
        return hit;
    }

private:
    static Ray rayAt(const Camera& camera, glm::vec2 point, glm::vec2 size)
    {
        return camera.rayThrough((point / size * 2.F - 1.F) * glm::vec2(1, -1), size.x / size.y);
    }

    static glm::vec3 pointAt(const Ray& ray, float distance) { return ray.origin + ray.direction * distance; }

    float distanceToSegment(glm::vec3 a, glm::vec3 b) const
    {
        const auto across = [&](glm::vec3 v) { return v - m_ray.direction * glm::dot(v, m_ray.direction); };
        const glm::vec3 start = across(a - m_ray.origin);
        const glm::vec3 run = across(b - a);
        const float share = run == glm::vec3(0) ? 0 : glm::clamp(-glm::dot(start, run) / glm::dot(run, run), 0.F, 1.F);
        const float distance = glm::dot(glm::mix(a, b, share) - m_ray.origin, m_ray.direction);
        const bool isNear = glm::length(start + run * share) <=
                            glm::distance(pointAt(m_ray, distance), pointAt(m_toleranceRay, distance));
        return distance > 0 && isNear ? distance : missed;
    }

    bool isClipped(const DrawItem& item, glm::vec3 point) const
    {
        for (std::uint32_t scope = item.scope; scope != nowhere; scope = m_flat.scopes[scope].parent) {
            for (const std::uint32_t index : m_flat.scopes[scope].clipPlanes) {
                const Occurrence& clip = m_flat.occurrences[index];
                if (clip.values->flag("enabled") && glm::dot(glm::dvec4(clip.values->vec4("plane")),
                                                             glm::inverse(clip.world) * glm::dvec4(point, 1)) < 0)
                    return true;
            }
        }
        return false;
    }

    void consider(const DrawItem& item, float distance, std::size_t firstIndex = 0)
    {
        if (distance < m_distance && !isClipped(item, pointAt(m_ray, distance))) {
            m_distance = distance;
            m_item = &item;
            m_firstIndex = firstIndex;
        }
    }

    const FlatScene& m_flat;
    Ray m_ray;
    Ray m_toleranceRay;
    const DrawItem* m_item = nullptr;
    std::size_t m_firstIndex = 0; ///< The first index of the triangle that is hit.
    float m_distance = missed;
};

} // namespace

std::optional<Hit> pick(DrawList& list, const Camera& camera, glm::vec2 point, glm::vec2 size)
{
    list.scene().faceCamera(camera);
    Picker picker(list, camera, point, size);
    for (const DrawItem& item : list.flat().items) {
        if (list.flat().isShown(item))
            picker.test(item);
    }
    return picker.result();
}

} // namespace patina
