#include "core/bake/baked_geometry.h"

#include "core/geometry/face_groups.h"
#include "core/geometry/mesh_nodes.h"
#include "core/geometry/normals.h"

#include <algorithm>

namespace patina {

namespace {

constexpr std::uint32_t noVertex = std::numeric_limits<std::uint32_t>::max();

glm::vec3 faceNormalIn(const Mesh& mesh, std::size_t firstCorner)
{
    const auto at = [&](std::size_t corner) { return glm::dvec3(mesh.positions[mesh.indices[firstCorner + corner]]); };
    const glm::dvec3 across = glm::cross(at(1) - at(0), at(2) - at(0));
    return across == glm::dvec3(0) ? across : glm::normalize(across);
}

/// Whether a viewer makes the same normals by itself.
bool hasFlatNormals(const Mesh& mesh)
{
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        const glm::vec3 face = faceNormalIn(mesh, corner / 3 * 3);
        if (face != glm::vec3(0) && glm::dot(face, unitOrZero(mesh.normals[mesh.indices[corner]])) < 0.9999F)
            return false;
    }
    return true;
}

/// For each vertex, the step that moves all the faces around its position outwards by about 1 in the world.
std::vector<glm::vec3> liftsOf(const BakeSurface& surface)
{
    constexpr float leastCosine = 0.3F;
    const Mesh& mesh = surface.mesh();
    const std::vector<std::uint32_t> welded = weldedPoints(mesh.positions);
    const glm::dmat3 toWorld(surface.item().toWorld);
    const glm::dmat3 toMesh = glm::inverse(toWorld);
    std::vector<glm::vec3> faces;
    std::vector<glm::vec3> lifts(mesh.positions.size(), glm::vec3(0));
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const glm::dvec3 turned = glm::dvec3(faceNormalIn(mesh, first)) * toMesh;
        faces.emplace_back(std::isnormal(glm::length(turned)) ? glm::normalize(turned) : glm::dvec3(0));
    }
    // Each face adds what the step still lacks along its own normal, so it does not matter how finely a side is cut.
    for (int round = 0; round < 3; ++round) {
        for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
            glm::vec3& lift = lifts[welded[mesh.indices[corner]]];
            lift += faces[corner / 3] * std::max(1 - glm::dot(lift, faces[corner / 3]), 0.F);
        }
    }
    std::vector<glm::vec3> inMesh;
    for (const std::uint32_t point : welded) {
        const glm::dvec3 lift = lifts[point] / std::max(leastCosine * glm::length(lifts[point]), 1.F);
        inMesh.emplace_back(lift == glm::dvec3(0) ? lift : toMesh * lift);
    }
    return inMesh;
}

bool haveSameData(const Mesh& mesh, std::uint32_t one, std::uint32_t other)
{
    const auto isSame = [&](const auto& list) { return list.empty() || list[one] == list[other]; };
    return one == other || (isSame(mesh.normals) && isSame(mesh.colors) &&
                            std::ranges::all_of(mesh.textureCoordinates, isSame, &TextureCoordinates::points));
}

/// Joins the sides of a shape into one mesh, whose vertices come apart where the charts do.
class SideJoiner {
public:
    /// `source` is the surface's mesh with only the lists of vertex data that are wanted.
    SideJoiner(const Atlas& atlas, std::size_t front, Mesh source, const std::vector<glm::vec3>& lifts = {})
        : m_atlas(atlas), m_source(std::move(source)), m_joined(m_source.withNoVertices())
    {
        const bool hasBack = front + 1 < atlas.sides().size() && atlas.sides()[front + 1].isBack;
        m_joined.solid = m_source.solid || hasBack;
        addSide(front, lifts);
        if (hasBack)
            addSide(front + 1, lifts);
    }

    NodePtr node(bool usesAtlas)
    {
        if (usesAtlas)
            m_joined.textureCoordinates.push_back(
                {m_joined.textureCoordinates.empty() ? "" : std::string(bakeMapping), std::move(m_inAtlas)});
        return faceSetOfMesh(m_joined);
    }

private:
    void addSide(std::size_t side, const std::vector<glm::vec3>& lifts)
    {
        const bool isBack = m_atlas.sides()[side].isBack;
        const float sign = isBack ? -1 : 1;
        for (const Chart& chart : m_atlas.meshOf(side).charts) {
            std::vector<std::uint32_t> latest(chart.points.size(), noVertex);
            for (std::size_t i = 0; i < chart.corners.size(); ++i) {
                const std::size_t corner = isBack ? i / 3 * 3 + 2 - i % 3 : i;
                const std::uint32_t source = m_source.indices[3 * std::size_t{chart.triangles[i / 3]} + corner % 3];
                const std::uint32_t point = chart.corners[corner];
                std::uint32_t vertex = latest[point];
                while (vertex != noVertex && !haveSameData(m_source, m_made[vertex].source, source))
                    vertex = m_made[vertex].previous;
                if (vertex == noVertex) {
                    vertex = m_joined.copyVertex(m_source, source);
                    m_made.push_back({source, std::exchange(latest[point], vertex)});
                    m_inAtlas.emplace_back(chart.points[point] / static_cast<float>(m_atlas.size()), 0);
                    if (!lifts.empty())
                        m_joined.positions.back() += lifts[source] * sign;
                    if (!m_joined.normals.empty())
                        m_joined.normals.back() *= sign;
                }
                m_joined.indices.push_back(vertex);
            }
        }
    }

    struct Made {
        std::uint32_t source;
        std::uint32_t previous; ///< The vertex that was made before for the same point of a chart.
    };

    const Atlas& m_atlas;
    Mesh m_source;
    Mesh m_joined;
    std::vector<Made> m_made;
    std::vector<glm::vec3> m_inAtlas;
};

Mesh bareMeshOf(const Mesh& mesh)
{
    Mesh bare;
    bare.positions = mesh.positions;
    bare.indices = mesh.indices;
    bare.solid = mesh.solid;
    return bare;
}

} // namespace

NodePtr surfaceGeometryOf(const Atlas& atlas, std::size_t front)
{
    const BakeSurface& surface = *atlas.sides()[front].surface;
    const Mesh& whole = surface.mesh();
    Mesh mesh = bareMeshOf(whole);
    switch (surface.construction()) {
    case Construction::OcclusionOverlay: return nullptr;
    case Construction::LightMap: break;
    case Construction::LightOverlay:
        for (const TracedStage& stage : surface.item().material->stages) {
            if (stage.use == TextureSlot::Use::Color)
                mesh.textureCoordinates = {{{}, whole.textureCoordinates[stage.set].points}};
        }
        if (const std::optional<glm::vec3>& tint = surface.tint())
            mesh.colors.assign(mesh.positions.size(), {*tint, 1});
        return SideJoiner(atlas, front, std::move(mesh)).node(false);
    case Construction::OcclusionMap:
        mesh.colors = whole.colors;
        mesh.colorsHaveAlpha = whole.colorsHaveAlpha;
        if (!hasFlatNormals(whole))
            mesh.normals = whole.normals;
        if (surface.isTextured())
            mesh.textureCoordinates = whole.textureCoordinates;
        break;
    }
    return SideJoiner(atlas, front, std::move(mesh)).node(true);
}

NodePtr overlayGeometryOf(const Atlas& atlas, std::size_t front)
{
    const BakeSurface& surface = *atlas.sides()[front].surface;
    if (!hasOverlay(surface.construction()))
        return nullptr;
    std::vector<glm::vec3> lifts = liftsOf(surface);
    for (glm::vec3& step : lifts)
        step *= atlas.sides()[front].lift;
    return SideJoiner(atlas, front, bareMeshOf(surface.mesh()), lifts).node(true);
}

NodePtr groundGeometryOf(const Box& area)
{
    Mesh quad;
    quad.positions = {area.corner(4), area.corner(5), area.corner(1), area.corner(0)};
    quad.textureCoordinates = {{{}, {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}}};
    quad.indices = {0, 1, 2, 0, 2, 3};
    return faceSetOfMesh(quad);
}

} // namespace patina
