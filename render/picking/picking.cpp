#include "render/picking/picking.h"

#include "core/evaluate/scene_lighting.h"
#include "core/trace/rays/bvh_cache.h"

namespace patina {
namespace {

constexpr float missed = std::numeric_limits<float>::infinity();
constexpr float lineTolerance = 5; // In the units of the picture.

bool passesThrough(const Ray& ray, const Box& box, float farthest)
{
    float enter = 0;
    float leave = farthest;
    const float margin = box.radius() * 1e-4F;
    for (int axis = 0; axis < 3; ++axis) {
        const float a = (box.low[axis] - margin - ray.origin[axis]) / ray.direction[axis];
        const float b = (box.high[axis] + margin - ray.origin[axis]) / ray.direction[axis];
        enter = std::max(enter, std::min(a, b));
        leave = std::min(leave, std::max(a, b));
    }
    return enter <= leave;
}

bool isPickable(const FlatScene& flat, const DrawItem& item)
{
    return flat.isShown(item) && !item.isBakedShadow() && !item.isWeather;
}

class Picker {
public:
    Picker(DrawList& list, const Camera& camera, glm::vec2 point, glm::vec2 size)
        : m_flat(list.flat()), m_bvhCache(*list.bvhCache()), m_ray(rayAt(camera, point, size)),
          m_toleranceRay(rayAt(camera, point + glm::vec2(lineTolerance, 0), size))
    {
    }

    /// `ball` is a centre and a radius.
    bool passesNear(glm::vec4 ball) const
    {
        const glm::vec3 across = glm::cross(glm::vec3(ball) - m_ray.origin, m_ray.direction);
        return glm::dot(across, across) <= ball.w * ball.w;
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
                consider(item, {0, 0, {}, distanceToSegment(at(i), at(i + last))});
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
        if (!passesThrough(ray, mesh.bounds, m_hit.distance))
            return;
        FilterBy filter([&](const RayHit& hit, bool isBack) {
            return !(isBack && mesh.solid) && !isClipped(item, pointAt(m_ray, hit.distance));
        });
        if (const auto hit = m_bvhCache.of(item.mesh->get())->nearestHit(ray, &filter, 0, m_hit.distance))
            consider(item, *hit);
    }

    std::optional<Hit> result() const
    {
        if (!m_item)
            return std::nullopt;
        Hit hit{m_item, pointAt(m_ray, m_hit.distance)};
        const Mesh& mesh = *m_item->mesh->get();
        if (mesh.primitive != Mesh::Primitive::Triangles)
            return hit;
        if (!mesh.colors.empty())
            hit.meshColor = mesh.colors[mesh.indices[3 * static_cast<std::size_t>(m_hit.triangle)]];
        if (!mesh.normals.empty())
            hit.normal = m_hit.blend(mesh, mesh.normals) * glm::mat3(glm::inverse(m_flat.worldOf(*m_item)));
        if (!mesh.textureCoordinates.empty() && !mesh.textureCoordinates.front().points.empty())
            hit.textureCoordinate = m_hit.blend(mesh, mesh.textureCoordinates.front().points);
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
        return std::ranges::any_of(clipPlanesIn(m_flat, item.scope),
                                   [&](glm::dvec4 plane) { return glm::dot(plane, glm::dvec4(point, 1)) < 0; });
    }

    void consider(const DrawItem& item, const RayHit& hit)
    {
        if (hit.distance < m_hit.distance && !isClipped(item, pointAt(m_ray, hit.distance))) {
            m_hit = hit;
            m_item = &item;
        }
    }

    const FlatScene& m_flat;
    BvhCache& m_bvhCache;
    Ray m_ray;
    Ray m_toleranceRay;
    const DrawItem* m_item = nullptr;
    RayHit m_hit{0, 0, {}, missed};
};

} // namespace

std::optional<Hit> pick(DrawList& list, const Camera& camera, glm::vec2 point, glm::vec2 size)
{
    list.scene().faceCamera(camera);
    Picker picker(list, camera, point, size);
    for (const DrawItem& item : list.flat().items) {
        if (isPickable(list.flat(), item))
            picker.test(item);
    }
    return picker.result();
}

std::vector<Hit> surfacesSeen(DrawList& list, const Camera& camera, glm::ivec2 grid)
{
    const glm::vec2 size(1500, 1000);
    std::vector<Picker> pickers;
    for (int y = 0; y < grid.y; ++y) {
        for (int x = 0; x < grid.x; ++x)
            pickers.emplace_back(list, camera, (glm::vec2(x, y) + 0.5F) / glm::vec2(grid) * size, size);
    }
    for (const DrawItem& item : list.flat().items) {
        const Mesh& mesh = *item.mesh->get();
        if (!isPickable(list.flat(), item) || mesh.primitive != Mesh::Primitive::Triangles ||
            isInvisible(item.appearance->get(), mesh))
            continue;
        const Box bounds = mesh.bounds.transformed(list.flat().worldOf(item));
        const glm::vec4 ball(bounds.center(), bounds.radius());
        for (Picker& picker : pickers) {
            if (picker.passesNear(ball))
                picker.test(item);
        }
    }
    std::vector<Hit> hits;
    for (const Picker& picker : pickers) {
        if (const std::optional<Hit> hit = picker.result())
            hits.push_back(*hit);
    }
    return hits;
}

Job<void> prepareForPicking(DrawList& list)
{
    // A smaller mesh takes only a few milliseconds.
    constexpr std::size_t leastIndices = 60'000;
    std::vector<std::weak_ptr<const Mesh>> large;
    for (const Renderable& renderable : list.renderables()) {
        const MeshPtr& mesh = renderable.item->mesh->get();
        if (mesh->primitive == Mesh::Primitive::Triangles && mesh->indices.size() >= leastIndices)
            large.push_back(mesh);
    }
    if (large.empty())
        return {};
    return Job<void>([large = std::move(large), cache = list.bvhCache()](const Progress& proceeds) {
        for (const std::weak_ptr<const Mesh>& mesh : large) {
            reportProgress(proceeds, 0);
            if (const MeshPtr held = mesh.lock())
                cache->of(held);
        }
    });
}

} // namespace patina
