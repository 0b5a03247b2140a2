#pragma once

#include <glm/glm.hpp>

#include <array>
#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

namespace patina {

/// A slicer keeps what was painted on a triangle as a tree of ever smaller ones, in hexadecimal digits. This cuts the
/// triangles of one mesh up in the same way.
class PaintedTriangles {
public:
    using Corners = std::array<std::int32_t, 3>;
    struct Piece {
        Corners corners;
        int filament; ///< Counted from 1; 0 where nothing is painted.
    };

    /// The middles of the sides that are cut are added to the positions.
    explicit PaintedTriangles(std::vector<glm::vec3>& positions) : m_positions(positions) {}

    /// From a `paint_color` or `mmu_segmentation`. None if that cannot be read.
    std::vector<Piece> piecesOf(const Corners& triangle, std::string_view digits);

private:
    bool addPieces(const Corners& triangle, std::string_view& digits, int depth, std::vector<Piece>& pieces);
    std::int32_t middleOf(std::int32_t one, std::int32_t other);

    std::vector<glm::vec3>& m_positions;
    std::map<std::pair<std::int32_t, std::int32_t>, std::int32_t> m_middles;
};

} // namespace patina
