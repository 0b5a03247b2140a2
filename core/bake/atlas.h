#pragma once

#include "core/bake/bake_surface.h"

namespace patina {

/// The sides of some surfaces, packed into one square image, and the point of a surface that each texel shows.
class Atlas {
public:
    /// The front or the back of a surface.
    struct Side {
        const BakeSurface* surface;
        bool isBack;
        float lift; ///< How far an overlay lies above the surface.
    };
    struct Texel {
        std::uint32_t place; ///< Its index in the image, row by row from the bottom.
        std::uint32_t chart;
        std::uint32_t triangle; ///< Its position in the chart.
        glm::vec2 weights; ///< The shares of the triangle's second and third corner.
    };
    static constexpr std::uint32_t unused = std::numeric_limits<std::uint32_t>::max();

    /// There is a mesh for each side. The charts fill a square of `usedSize` texels, or a larger one if they are too
    /// many for that. Older viewers rescale an image whose side is no power of two, so the image gets the next such
    /// side, unless that is more than `greatestSize`.
    Atlas(std::vector<Side> sides, std::vector<UnwrappedMesh> meshes, int usedSize, int greatestSize);

    int size() const { return m_size; }
    /// The length of a texel in the world.
    float texelLength() const { return m_texelLength; }
    const std::vector<Side>& sides() const { return m_sides; }
    const UnwrappedMesh& meshOf(std::size_t side) const { return m_meshes[side]; }
    /// For each corner of a side's mesh, its place in texels.
    std::vector<glm::vec2> cornersOf(std::size_t side) const;

    /// All texels that filtering reads for some point of a surface.
    const std::vector<Texel>& texels() const { return m_texels; }
    const Side& sideOf(const Texel& texel) const { return m_sides[m_charts[texel.chart].first]; }
    /// The index of the texel at an offset from another, or `unused` if the same chart has none there.
    std::uint32_t neighborOf(const Texel& texel, glm::ivec2 offset) const;
    /// The point that a texel shows, or a point of the same triangle that is some part of a texel away.
    RayHit hitOf(const Texel& texel, glm::vec2 offset = glm::vec2(0)) const;
    /// That point, seen along its normal.
    SurfacePoint pointOf(const Texel& texel, glm::vec2 offset = glm::vec2(0)) const;

private:
    void rasterise(std::uint32_t chart, std::vector<Texel>& found) const;

    std::vector<Side> m_sides;
    std::vector<UnwrappedMesh> m_meshes;
    std::vector<std::pair<std::size_t, const Chart*>> m_charts; ///< Each with the index of its side.
    int m_size;
    float m_texelLength;
    std::vector<Texel> m_texels;
    std::vector<std::uint32_t> m_texelAt; ///< For each place in the image, an index into m_texels.
};

} // namespace patina
