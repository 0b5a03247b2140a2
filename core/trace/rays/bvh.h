#pragma once

#include "core/evaluate/camera.h"
#include "core/geometry/mesh.h"

#include <memory>
#include <optional>
#include <vector>

struct RTCSceneTy;

namespace patina {

class BvhCache;
struct Embree;

/// A mesh of triangles at one place.
struct PlacedMesh {
    std::shared_ptr<const Mesh> mesh;
    glm::mat4 toWorld;

    bool operator==(const PlacedMesh&) const = default;
};

struct RayHit {
    std::uint32_t item; ///< The index of the PlacedMesh, or 0 in the hierarchy of one mesh.
    std::uint32_t triangle;
    glm::vec2 weights; ///< The shares of the triangle's second and third corner.
    float distance; ///< In lengths of the ray's direction.

    /// Blends a list of vertex data at the hit.
    template <typename T> T blend(const Mesh& mesh, const std::vector<T>& values) const
    {
        const std::uint32_t* corners = &mesh.indices[3 * static_cast<std::size_t>(triangle)];
        return values[corners[0]] * (1 - weights.x - weights.y) + values[corners[1]] * weights.x +
               values[corners[2]] * weights.y;
    }
};

/// Decides which triangles stop a ray. It is asked in no particular order, and may not throw.
class HitFilter {
public:
    virtual bool stops(const RayHit& hit, bool isBack) = 0;

protected:
    ~HitFilter() = default;
};

/// Makes a HitFilter of a function.
template <typename Stops> class FilterBy final : public HitFilter {
public:
    explicit FilterBy(Stops function) : m_stops(std::move(function)) {}
    bool stops(const RayHit& hit, bool isBack) override { return m_stops(hit, isBack); }

private:
    Stops m_stops;
};

/// A bounding volume hierarchy over triangles, built by Embree. Any number of threads may send rays at once. The
/// constructors throw if Embree is missing, or if memory runs out.
class Bvh {
public:
    static constexpr float endless = std::numeric_limits<float>::infinity();

    /// The hierarchy of one mesh, in the mesh's own coordinates.
    explicit Bvh(const Mesh& mesh);
    /// The hierarchy of a scene. Large meshes are instances of their hierarchies in the cache. Small meshes are copied
    /// into one, because a ray is slow among many small instances that overlap.
    Bvh(std::vector<PlacedMesh> meshes, BvhCache& cache);

    const std::vector<PlacedMesh>& meshes() const { return m_meshes; }

    /// Without a filter, both sides of every triangle stop the ray.
    std::optional<RayHit> nearestHit(const Ray& ray, HitFilter* filter, float from = 0, float to = endless) const;
    bool isBlocked(const Ray& ray, HitFilter* filter, float to = endless) const;

private:
    struct Query;
    struct Release {
        void operator()(RTCSceneTy* scene) const;
    };

    Bvh();
    void addJoined(const std::vector<std::uint32_t>& items);
    void addInstance(std::uint32_t item, std::shared_ptr<const Bvh> instanced);
    void commit();

    const Embree& m_embree;
    std::unique_ptr<RTCSceneTy, Release> m_scene;
    std::vector<PlacedMesh> m_meshes;
    std::vector<std::shared_ptr<const Bvh>> m_instanced;
    std::vector<std::uint32_t> m_instanceItems; ///< By Embree's number of the instance.
    struct JoinedItem {
        std::uint32_t item;
        std::uint32_t firstTriangle;
        bool isMirrored; ///< Its front faces run clockwise in the world.
    };
    std::vector<JoinedItem> m_joined;
    std::vector<std::uint32_t> m_joinedOfTriangle; ///< Indices into m_joined.
};

} // namespace patina
