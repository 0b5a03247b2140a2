#pragma once

#include "core/evaluate/scene_cache.h"
#include "render/batching/screen_scale.h"
#include "render/gl/device_profile.h"

#include <deque>

namespace patina {

/// The levels of detail of one mesh of triangles, and the choice among them for a view.
///
/// A large mesh, such as a terrain or the scan of a room, may be near the eye and far from it at once. So its bounds
/// are cut into blocks, each block gets its own level, and the triangles of those levels are put together.
class MeshLevels {
public:
    explicit MeshLevels(const Mesh& mesh);

    /// The finest level with no more than `detail` of the triangles, or a finer one where that would depart from the
    /// mesh by more than maxPixelError. `mesh` must be the constructor's.
    MeshPtr choose(const MeshPtr& mesh, const ScreenScale& scale, float detail, const BatchLimits& limits);

private:
    static constexpr std::size_t blockCount = 64;
    /// A bit for each block.
    using Blocks = std::uint64_t;
    /// For each level, the blocks that are drawn at it.
    using Choice = std::vector<Blocks>;

    struct Level {
        float cellSide;
        MeshPtr mesh; ///< Null for the first, which is the original.
        std::vector<Blocks> blocks = {}; ///< The blocks that each triangle touches. Filled in on first use.
    };

    std::size_t levelFor(const Box& box, const ScreenScale& scale, std::size_t coarsest) const;
    Box blockBounds(std::size_t block) const;
    std::vector<Blocks> blocksOfTriangles(const Mesh& mesh) const;
    MeshPtr assembled(const Mesh& original, const Choice& choice);

    std::vector<Level> m_levels; ///< Finest first.
    Box m_bounds;
    glm::ivec3 m_divisions{1};
    std::deque<std::pair<Choice, MeshPtr>> m_assembled; ///< Several are kept, as each shadow map has its own view.
};

} // namespace patina
