#pragma once

#include "core/publish/size/demand.h"
#include "core/publish/size/detail.h"
#include "core/scene/graph.h"

namespace patina {

struct TriangleCounts {
    std::size_t before = 0;
    std::size_t after = 0;
};

/// Maps each geometry that has more triangles than a detail needs to a simpler one, for deepCopy. The seams of textures
/// and normals, and the borders of open meshes, stay where they are. Throws Cancelled.
TriangleCounts simplifyMeshes(Draft& draft, const Demand& demand, const Detail& detail, Copies& copies,
                              const Progress& proceeds);

/// Rounds the long lists of numbers at or under a node, so finely that it does not show at that detail.
void roundNumbers(Node& root, const Detail& detail);

} // namespace patina
