#pragma once

#include "core/geometry/polygons.h"

namespace patina {

/// How the normals of the faces around a point are blended (19775-1, 11.2.3).
class CreaseRule {
public:
    explicit CreaseRule(float angle);

    /// Normalises a sum of normals. Returns zero if they cancel.
    static glm::vec3 meanOf(glm::vec3 sum) { return glm::dot(sum, sum) > 1e-12F ? glm::normalize(sum) : glm::vec3(0); }

    /// Faces within half the crease angle of their mean are within all of it of each other. So if this holds for each
    /// face around a point, the mean is the normal of them all.
    bool allowsMean(glm::vec3 face, glm::vec3 mean) const
    {
        return m_minCosine > -1 ? glm::dot(face, mean) > m_halfCosine : mean != glm::vec3(0);
    }

    /// The normal of one face at a point, around which are `faceAt(0)` to `faceAt(count - 1)`.
    template <typename FaceAt> glm::vec3 blend(glm::vec3 own, std::size_t count, FaceAt faceAt) const
    {
        // Around the tip of a huge fan only a sample is used, or the time would grow with the square of the count.
        const std::size_t stride = count / 256 + 1;
        glm::vec3 sum(0);
        for (std::size_t i = 0; i < count; i += stride) {
            if (const glm::vec3 other = faceAt(i); glm::dot(other, own) >= m_minCosine)
                sum += other;
        }
        const glm::vec3 mean = meanOf(sum);
        return mean == glm::vec3(0) ? own : mean;
    }

private:
    float m_minCosine;
    float m_halfCosine;
};

/// The normals of some faces: those given, else made by the crease angle.
class Normals {
public:
    explicit Normals(const Polygons& polygons);

    /// Returns the normal of a face's front, or zero for a face with no area.
    glm::vec3 ofFace(std::size_t face) const { return m_faces[face]; }
    glm::vec3 at(const Polygons::Corner& corner, std::size_t face) const;

private:
    void findFaceNormals();
    void findFacesAround();
    glm::vec3 smoothNormalAt(std::size_t point) const;

    const Polygons& m_polygons;
    CreaseRule m_rule;
    std::vector<glm::vec3> m_faces;
    std::vector<std::uint32_t> m_facesAround; ///< The faces around each point, one point after another.
    std::vector<std::uint32_t> m_firstAround; ///< For each point, the index of its first entry in m_facesAround.
    std::vector<glm::vec3> m_smooth; ///< For each point, its normal if no crease runs through it, and otherwise zero.
};

/// Returns zero for a vector with no length.
glm::vec3 unitOrZero(glm::vec3 vector);

} // namespace patina
