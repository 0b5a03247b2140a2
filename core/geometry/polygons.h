#pragma once

#include "core/geometry/mesh.h"

#include <span>

namespace patina {

/// Faces or polylines as X3D gives them, in which each kind of data may have its own indices.
struct Polygons {
    /// Indices into the lists of data. Those past a list's end take its last entry.
    struct Corner {
        std::uint32_t point = 0;
        std::uint32_t color = point;
        std::uint32_t normal = point;
        std::uint32_t texture = point;
    };

    /// The lists that corners index. Fog depths and shader attributes go with the points.
    Mesh data;
    std::vector<Corner> corners;
    std::vector<std::size_t> ends; ///< Where in `corners` each face ends.
    std::size_t unreadPoints = 0; ///< The number of points, while `data` has not been read yet.
    bool ccw = true;
    float creaseAngle = 0;

    std::span<const Corner> face(std::size_t index) const
    {
        const std::size_t begin = index == 0 ? 0 : ends[index - 1];
        return std::span(corners).subspan(begin, ends[index] - begin);
    }

    /// Ends the face whose corners were just added; drops it if it has too few, or one with no point.
    void endFace();
    void addFace(std::initializer_list<Corner> face);
};

/// Triangulates, makes any normals that are not given, and shares equal vertices.
Mesh meshOf(const Polygons& polygons);

/// Cuts a face into triangles, and returns three positions in the face for each. Where the face crosses itself, the
/// nearest corner stands for the crossing.
std::vector<std::uint32_t> trianglesOfFace(const Polygons& polygons, std::size_t face);

/// The default of IndexedFaceSet: s along the longest side of the bounding box, t along the next.
TextureCoordinates boxTextureCoordinates(const std::vector<glm::vec3>& points, const Box& bounds);

} // namespace patina
