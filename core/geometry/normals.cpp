#include "core/geometry/normals.h"

#include "core/jobs/parallel.h"

#include <numbers>
#include <numeric>
#include <span>

namespace patina {

namespace {

constexpr std::size_t grain = 1 << 15;

} // namespace

glm::vec3 unitOrZero(glm::vec3 vector)
{
    // Doubles are used, because the squares of a molecule's or a planet's sizes do not fit a float.
    const double length = glm::length(glm::dvec3(vector));
    return length > 0 ? glm::vec3(glm::dvec3(vector) / length) : glm::vec3(0);
}

CreaseRule::CreaseRule(float angle)
    : m_minCosine(std::cos(std::min(angle, std::numbers::pi_v<float>))), m_halfCosine(std::sqrt((1 + m_minCosine) / 2))
{
}

Normals::Normals(const Polygons& polygons) : m_polygons(polygons), m_rule(polygons.creaseAngle)
{
    findFaceNormals();
    if (!polygons.data.normals.empty() || polygons.creaseAngle <= 0)
        return;
    findFacesAround();
    m_smooth.resize(polygons.data.positions.size());
    inParallel(m_smooth.size(), grain, [this](std::size_t begin, std::size_t end) {
        for (std::size_t point = begin; point < end; ++point)
            m_smooth[point] = smoothNormalAt(point);
    });
}

void Normals::findFaceNormals()
{
    const auto& points = m_polygons.data.positions;
    m_faces.resize(m_polygons.ends.size());
    inParallel(m_faces.size(), grain, [&](std::size_t first, std::size_t last) {
        for (std::size_t face = first; face < last; ++face) {
            // The sum over a fan is twice the face's area vector, concave or not.
            const std::span corners = m_polygons.face(face);
            const glm::vec3 origin = points[corners.front().point];
            glm::vec3 sum(0);
            for (std::size_t c = 2; c < corners.size(); ++c)
                sum += glm::cross(points[corners[c - 1].point] - origin, points[corners[c].point] - origin);
            m_faces[face] = unitOrZero(m_polygons.ccw ? sum : -sum);
        }
    });
}

void Normals::findFacesAround()
{
    const std::vector<Polygons::Corner>& corners = m_polygons.corners;
    m_firstAround.assign(m_polygons.data.positions.size() + 1, 0);
    for (const Polygons::Corner& corner : corners)
        ++m_firstAround[corner.point];
    std::partial_sum(m_firstAround.begin(), m_firstAround.end(), m_firstAround.begin());
    m_facesAround.resize(corners.size());
    for (std::uint32_t c = 0, face = 0; c < corners.size(); ++c) {
        face += c == m_polygons.ends[face] ? 1 : 0;
        m_facesAround[--m_firstAround[corners[c].point]] = face;
    }
}

glm::vec3 Normals::smoothNormalAt(std::size_t point) const
{
    const std::span faces(m_facesAround.data() + m_firstAround[point], m_facesAround.data() + m_firstAround[point + 1]);
    glm::vec3 sum(0);
    for (const std::uint32_t face : faces)
        sum += m_faces[face];
    const glm::vec3 mean = CreaseRule::meanOf(sum);
    const auto isNear = [&](std::uint32_t face) { return m_rule.allowsMean(m_faces[face], mean); };
    return std::ranges::all_of(faces, isNear) ? mean : glm::vec3(0);
}

glm::vec3 Normals::at(const Polygons::Corner& corner, std::size_t face) const
{
    const glm::vec3 own = m_faces[face];
    if (corner.normal < m_polygons.data.normals.size())
        return m_polygons.data.normals[corner.normal];
    if (m_smooth.empty())
        return own;
    if (m_smooth[corner.point] != glm::vec3(0))
        return m_smooth[corner.point];

    const std::uint32_t begin = m_firstAround[corner.point];
    return m_rule.blend(own, m_firstAround[corner.point + 1] - begin,
                        [&](std::size_t i) { return m_faces[m_facesAround[begin + i]]; });
}

} // namespace patina
