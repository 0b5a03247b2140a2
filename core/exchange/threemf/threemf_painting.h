#pragma once

#include <glm/glm.hpp>

#include <array>
#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

namespace patina {

/// Subdivides the triangles of one mesh as a slicer does. A slicer stores the paint on a triangle as a tree of ever
/// smaller triangles, in hexadecimal digits.
class PaintedTriangles {
public:
    using Corners = std::array<std::int32_t, 3>;
    struct Piece {
        Corners corners;
        int filament; ///< The filament, counted from 1, or 0 where nothing is painted.
    };

    /// The midpoints of the sides that are cut are added to `positions`.
    explicit PaintedTriangles(std::vector<glm::vec3>& positions) : m_positions(positions) {}

    /// Decodes a `paint_color` or `mmu_segmentation`. Returns no pieces if the digits cannot be read.
    std::vector<Piece> piecesOf(const Corners& triangle, std::string_view digits);

private:
    bool addPieces(const Corners& triangle, std::string_view& digits, int depth, std::vector<Piece>& pieces);
    std::int32_t middleOf(std::int32_t one, std::int32_t other);

    std::vector<glm::vec3>& m_positions;
    std::map<std::pair<std::int32_t, std::int32_t>, std::int32_t> m_middles;
};

} // namespace patina
