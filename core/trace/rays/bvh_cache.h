#pragma once

#include "core/base/progress.h"
#include "core/trace/rays/bvh.h"

#include <mutex>
#include <unordered_map>

namespace patina {

/// Keeps the hierarchy of each mesh for as long as the mesh lives, so that picking and tracing build it once between
/// them. Any thread may use it.
class BvhCache {
public:
    /// Builds the hierarchy, or waits for the thread that is building it.
    std::shared_ptr<const Bvh> of(const std::shared_ptr<const Mesh>& mesh);
    /// Returns the last scene's hierarchy again if that is still in use and nothing has moved. A build cannot be
    /// stopped, so scenes wait for their turn, and one that was cancelled meanwhile throws Cancelled.
    std::shared_ptr<const Bvh> of(std::vector<PlacedMesh> meshes, const Progress& proceeds = {});

private:
    struct Entry {
        std::weak_ptr<const Mesh> mesh;
        std::mutex building;
        std::shared_ptr<const Bvh> bvh;
    };

    std::shared_ptr<Entry> entryOf(const std::shared_ptr<const Mesh>& mesh);

    std::mutex m_mutex;
    std::unordered_map<const Mesh*, std::shared_ptr<Entry>> m_entries;
    std::size_t m_addedSinceSweep = 0; ///< The indices of the meshes that were added.
    std::mutex m_buildingScene;
    std::weak_ptr<const Bvh> m_lastScene;
};

} // namespace patina
