#include "geometry/normals.h"

#include <numbers>
#include <numeric>

namespace patina {

glm::vec3 unitOrZero(glm::vec3 vector)
{
    // In doubles, as the squares of a molecule's or a planet's sizes do not fit a float.
    const double length = glm::length(glm::dvec3(vector));
    return length > 0 ? glm::vec3(glm::dvec3(vector) / length) : glm::vec3(0);
}

Normals::Normals(const Polygons& polygons)
    : m_polygons(polygons), m_leastCosine(std::cos(std::min(polygons.creaseAngle, std::numbers::pi_v<float>)))
{
    const std::vector<glm::vec3>& points = polygons.data.positions;
    m_faces.reserve(polygons.ends.size());
    std::size_t begin = 0;
    for (const std::size_t end : polygons.ends) {
        // The sum over a fan is twice the face's area vector, concave or not.
        const glm::vec3 origin = points[polygons.corners[begin].point];
        glm::vec3 sum(0);
        for (std::size_t c = begin + 2; c < end; ++c)
            sum +=
                glm::cross(points[polygons.corners[c - 1].point] - origin, points[polygons.corners[c].point] - origin);
        m_faces.push_back(unitOrZero(polygons.ccw ? sum : -sum));
        begin = end;
    }
    if (!polygons.data.normals.empty() || polygons.creaseAngle <= 0)
        return;

    m_firstAround.assign(points.size() + 1, 0);
    for (const Polygons::Corner& corner : polygons.corners)
        ++m_firstAround[corner.point];
    std::partial_sum(m_firstAround.begin(), m_firstAround.end(), m_firstAround.begin());
    m_facesAround.resize(polygons.corners.size());
    m_sums.assign(points.size(), glm::vec3(0));
    for (std::uint32_t c = 0, face = 0; c < polygons.corners.size(); ++c) {
        face += c == polygons.ends[face] ? 1 : 0;
        m_facesAround[--m_firstAround[polygons.corners[c].point]] = face;
        m_sums[polygons.corners[c].point] += m_faces[face];
    }
}

glm::vec3 Normals::at(const Polygons::Corner& corner, std::size_t face) const
{
    const glm::vec3 own = m_faces[face];
    if (corner.normal < m_polygons.data.normals.size())
        return m_polygons.data.normals[corner.normal];
    if (m_sums.empty())
        return own;

    const std::uint32_t begin = m_firstAround[corner.point];
    const std::uint32_t end = m_firstAround[corner.point + 1];
    glm::vec3 sum = m_sums[corner.point];
    if (m_leastCosine > -1) {
        // Around the tip of a huge fan a sample has to do, or the time would grow with the square.
        const std::uint32_t stride = (end - begin) / 256 + 1;
        sum = glm::vec3(0);
        for (std::uint32_t i = begin; i < end; i += stride) {
            if (const glm::vec3 other = m_faces[m_facesAround[i]]; glm::dot(other, own) >= m_leastCosine)
                sum += other;
        }
    }
    return glm::dot(sum, sum) > 1e-12F ? glm::normalize(sum) : own;
}

} // namespace patina
