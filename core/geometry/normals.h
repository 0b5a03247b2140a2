#pragma once

#include "core/geometry/polygons.h"

namespace patina {

/// The normals of some faces: those given, else made by the crease angle (19775-1, 11.2.3).
class Normals {
public:
    explicit Normals(const Polygons& polygons);

    /// Out of the front; zero for a face with no area.
    glm::vec3 ofFace(std::size_t face) const { return m_faces[face]; }
    glm::vec3 at(const Polygons::Corner& corner, std::size_t face) const;

private:
    void findFaceNormals();
    void findFacesAround();
    glm::vec3 smoothNormalAt(std::size_t point) const;

    const Polygons& m_polygons;
    float m_minCosine;
    std::vector<glm::vec3> m_faces;
    std::vector<std::uint32_t> m_facesAround; ///< Those of each point in a row.
    std::vector<std::uint32_t> m_firstAround; ///< By point.
    std::vector<glm::vec3> m_smooth; ///< By point, where no crease runs through it; else zero.
};

/// Zero for a vector with no length.
glm::vec3 unitOrZero(glm::vec3 vector);

} // namespace patina
