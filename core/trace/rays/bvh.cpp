#include "core/trace/rays/bvh.h"

#include "core/trace/rays/bvh_cache.h"
#include "core/trace/rays/embree.h"

#include <unordered_map>

namespace patina {

namespace {

/// A mesh is copied if all its uses together have no more triangles than this, or if it is tiny.
constexpr std::size_t maxJoinedPerMesh = 20'000;
constexpr std::size_t maxTinyMesh = 32;
constexpr std::size_t maxJoinedInAll = 2'000'000;

/// Embree asserts on larger coordinates.
constexpr float maxCoordinate = 1e18F;

class Geometry {
public:
    Geometry(const Embree& embree, RTCGeometryType type)
        : m_embree(embree), m_handle(embree.rtcNewGeometry(embree.device, type))
    {
        embree.checkErrors();
    }
    Geometry(const Geometry&) = delete;
    Geometry& operator=(const Geometry&) = delete;
    ~Geometry() { m_embree.rtcReleaseGeometry(m_handle); }

    RTCGeometry handle() const { return m_handle; }
    glm::vec3* newPositions(std::size_t count)
    {
        return static_cast<glm::vec3*>(newBuffer(RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT3, count));
    }
    std::uint32_t* newIndices(std::size_t triangles)
    {
        return static_cast<std::uint32_t*>(newBuffer(RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT3, triangles));
    }
    /// Returns the geometry's number in the scene.
    unsigned attachTo(RTCScene scene)
    {
        m_embree.rtcCommitGeometry(m_handle);
        return m_embree.rtcAttachGeometry(scene, m_handle);
    }

private:
    void* newBuffer(RTCBufferType type, RTCFormat format, std::size_t count)
    {
        void* buffer = m_embree.rtcSetNewGeometryBuffer(m_handle, type, 0, format, 3 * sizeof(float), count);
        m_embree.checkErrors();
        return buffer;
    }

    const Embree& m_embree;
    RTCGeometry m_handle;
};

/// This is false for what is not a number, too.
bool isTraceable(const Ray& ray)
{
    const glm::vec3 sum = glm::abs(ray.origin) + glm::abs(ray.direction);
    return sum.x + sum.y + sum.z < maxCoordinate;
}

RTCRay embreeRay(const Ray& ray, float from, float to)
{
    const auto [origin, direction] = ray;
    return {origin.x, origin.y, origin.z, from, direction.x, direction.y, direction.z, 0, to, ~0U, 0, 0};
}

} // namespace

/// Embree hands the context of a ray to the filter, which is how the filter finds the rest.
#if RTC_VERSION_MAJOR == 3
struct Bvh::Query : RTCIntersectContext {
#else
struct Bvh::Query : RTCRayQueryContext {
#endif
    const Bvh& bvh;
    HitFilter* hitFilter;

#if RTC_VERSION_MAJOR == 3
    static constexpr RTCSceneFlags filterFlag = RTC_SCENE_FLAG_CONTEXT_FILTER_FUNCTION;

    Query(const Bvh& traced, HitFilter* deciding) : bvh(traced), hitFilter(deciding)
    {
        rtcInitIntersectContext(this);
        filter = hitFilter ? ask : nullptr;
    }
    void intersect(RTCRayHit& ray) { bvh.m_embree.rtcIntersect1(bvh.m_scene.get(), this, &ray); }
    void occlude(RTCRay& ray) { bvh.m_embree.rtcOccluded1(bvh.m_scene.get(), this, &ray); }
#else
    static constexpr RTCSceneFlags filterFlag = RTC_SCENE_FLAG_FILTER_FUNCTION_IN_ARGUMENTS;

    Query(const Bvh& traced, HitFilter* deciding) : bvh(traced), hitFilter(deciding) { rtcInitRayQueryContext(this); }
    template <typename Arguments> Arguments arguments(void (*initialise)(Arguments*))
    {
        Arguments made;
        initialise(&made);
        made.context = this;
        made.filter = hitFilter ? ask : nullptr;
        made.flags = hitFilter ? RTC_RAY_QUERY_FLAG_INVOKE_ARGUMENT_FILTER : RTC_RAY_QUERY_FLAG_NONE;
        return made;
    }
    void intersect(RTCRayHit& ray)
    {
        RTCIntersectArguments given = arguments(rtcInitIntersectArguments);
        bvh.m_embree.rtcIntersect1(bvh.m_scene.get(), &ray, &given);
    }
    void occlude(RTCRay& ray)
    {
        RTCOccludedArguments given = arguments(rtcInitOccludedArguments);
        bvh.m_embree.rtcOccluded1(bvh.m_scene.get(), &ray, &given);
    }
#endif

    const JoinedItem* joinedItemOf(const RTCHit& hit) const
    {
        const bool isJoined = hit.instID[0] == RTC_INVALID_GEOMETRY_ID && !bvh.m_joined.empty();
        return isJoined ? &bvh.m_joined[bvh.m_joinedOfTriangle[hit.primID]] : nullptr;
    }

    RayHit hitOf(const RTCHit& hit, float distance) const
    {
        if (const JoinedItem* joined = joinedItemOf(hit))
            return {joined->item, hit.primID - joined->firstTriangle, {hit.u, hit.v}, distance};
        const bool isInstance = hit.instID[0] != RTC_INVALID_GEOMETRY_ID;
        return {isInstance ? bvh.m_instanceItems[hit.instID[0]] : 0, hit.primID, {hit.u, hit.v}, distance};
    }

    /// Rays are sent one at a time, so each packet here has one ray. In an instance the ray is in the mesh's frame.
    static void ask(const RTCFilterFunctionNArguments* given)
    {
        const auto& query = *static_cast<const Query*>(given->context);
        const auto& ray = *reinterpret_cast<const RTCRay*>(given->ray);
        const auto& hit = *reinterpret_cast<const RTCHit*>(given->hit);
        const JoinedItem* joined = query.joinedItemOf(hit);
        const bool isBehind = hit.Ng_x * ray.dir_x + hit.Ng_y * ray.dir_y + hit.Ng_z * ray.dir_z > 0;
        if (!query.hitFilter->stops(query.hitOf(hit, ray.tfar), isBehind != (joined && joined->isMirrored)))
            *given->valid = 0;
    }
};

void Bvh::Release::operator()(RTCSceneTy* scene) const
{
    Embree::get().rtcReleaseScene(scene);
}

Bvh::Bvh() : m_embree(Embree::get()), m_scene(m_embree.rtcNewScene(m_embree.device))
{
    m_embree.checkErrors();
    // A robust scene lets no ray slip between two triangles that share an edge.
    m_embree.rtcSetSceneFlags(m_scene.get(), RTC_SCENE_FLAG_ROBUST | Query::filterFlag);
}

Bvh::Bvh(const Mesh& mesh) : Bvh()
{
    if (!mesh.indices.empty()) {
        Geometry geometry(m_embree, RTC_GEOMETRY_TYPE_TRIANGLE);
        std::ranges::copy(mesh.positions, geometry.newPositions(mesh.positions.size()));
        std::ranges::copy(mesh.indices, geometry.newIndices(mesh.indices.size() / 3));
        geometry.attachTo(m_scene.get());
    }
    commit();
}

Bvh::Bvh(std::vector<PlacedMesh> meshes, BvhCache& cache) : Bvh()
{
    m_meshes = std::move(meshes);
    std::unordered_map<const Mesh*, std::size_t> uses;
    for (const PlacedMesh& placed : m_meshes)
        ++uses[placed.mesh.get()];

    std::vector<std::uint32_t> joined;
    std::size_t joinedTriangles = 0;
    for (std::uint32_t item = 0; item < m_meshes.size(); ++item) {
        const auto& [mesh, toWorld] = m_meshes[item];
        const std::size_t triangles = mesh->indices.size() / 3;
        const bool isSmall = triangles <= maxTinyMesh || triangles * uses[mesh.get()] <= maxJoinedPerMesh;
        // An instance needs the inverse of its matrix, which a shape that is scaled flat lacks.
        const bool isFlat = !std::isnormal(glm::determinant(glm::mat3(toWorld)));
        if (isFlat || (isSmall && joinedTriangles + triangles <= maxJoinedInAll)) {
            joined.push_back(item);
            joinedTriangles += triangles;
        } else {
            addInstance(item, cache.of(mesh));
        }
    }
    if (joinedTriangles > 0)
        addJoined(joined);
    commit();
}

void Bvh::addInstance(std::uint32_t item, std::shared_ptr<const Bvh> instanced)
{
    Geometry geometry(m_embree, RTC_GEOMETRY_TYPE_INSTANCE);
    m_embree.rtcSetGeometryInstancedScene(geometry.handle(), instanced->m_scene.get());
    m_embree.rtcSetGeometryTransform(geometry.handle(), 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR,
                                     &m_meshes[item].toWorld[0].x);
    const unsigned number = geometry.attachTo(m_scene.get());
    m_embree.checkErrors();
    m_instanceItems.resize(std::max<std::size_t>(m_instanceItems.size(), number + 1));
    m_instanceItems[number] = item;
    m_instanced.push_back(std::move(instanced));
}

void Bvh::addJoined(const std::vector<std::uint32_t>& items)
{
    std::size_t vertexCount = 0;
    for (const std::uint32_t item : items) {
        const auto& [mesh, toWorld] = m_meshes[item];
        const auto first = static_cast<std::uint32_t>(m_joinedOfTriangle.size());
        m_joinedOfTriangle.resize(first + mesh->indices.size() / 3, static_cast<std::uint32_t>(m_joined.size()));
        m_joined.push_back({item, first, glm::determinant(glm::mat3(toWorld)) < 0});
        vertexCount += mesh->positions.size();
    }

    Geometry geometry(m_embree, RTC_GEOMETRY_TYPE_TRIANGLE);
    glm::vec3* positions = geometry.newPositions(vertexCount);
    std::uint32_t* indices = geometry.newIndices(m_joinedOfTriangle.size());
    std::uint32_t firstVertex = 0;
    for (const std::uint32_t item : items) {
        const auto& [mesh, toWorld] = m_meshes[item];
        for (const glm::vec3 position : mesh->positions)
            *positions++ = toWorld * glm::vec4(position, 1);
        for (const std::uint32_t index : mesh->indices)
            *indices++ = firstVertex + index;
        firstVertex += static_cast<std::uint32_t>(mesh->positions.size());
    }
    geometry.attachTo(m_scene.get());
}

void Bvh::commit()
{
    m_embree.rtcCommitScene(m_scene.get());
    m_embree.checkErrors();
}

std::optional<RayHit> Bvh::nearestHit(const Ray& ray, HitFilter* filter, float from, float to) const
{
    if (!isTraceable(ray))
        return std::nullopt;
    RTCRayHit traced{embreeRay(ray, from, to), {}};
    traced.hit.geomID = traced.hit.instID[0] = RTC_INVALID_GEOMETRY_ID;
    Query query(*this, filter);
    query.intersect(traced);
    if (traced.hit.geomID == RTC_INVALID_GEOMETRY_ID)
        return std::nullopt;
    return query.hitOf(traced.hit, traced.ray.tfar);
}

bool Bvh::isBlocked(const Ray& ray, HitFilter* filter, float to) const
{
    if (!isTraceable(ray) || !(to > 0))
        return false;
    RTCRay traced = embreeRay(ray, 0, to);
    Query(*this, filter).occlude(traced);
    return traced.tfar < 0;
}

} // namespace patina
