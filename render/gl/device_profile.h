#pragma once

#include <cstddef>

namespace patina {

/// The sizes at which batching and simplifying meshes pay off. They weigh the cost of a draw call against that of
/// copying vertices, and were measured with Mesa's software renderer.
struct BatchLimits {
    /// A scene with fewer shapes is drawn shape by shape, in exactly the order of the file.
    std::size_t minItemsToBatch = 256;
    /// The largest mesh that is copied into a batch.
    std::size_t maxVerticesToBatch = 600;
    /// Batching copies a mesh for each of its uses. The more shapes share this budget, the smaller each must be.
    std::size_t batchVertexBudget = 2'000'000;
    /// The largest mesh that is copied again for each view.
    std::size_t maxVerticesToJoin = 200;
    /// The largest mesh whose repeats are drawn as instances.
    std::size_t maxIndicesToInstance = 24'000;
    /// A draw call that merges shapes cannot be divided among slices, so it takes no more shapes at this length.
    std::size_t maxIndicesPerMergedCall = 96'000;

    /// A section of the scene ends at either count. Large sections make fewer calls, and small ones are rebuilt sooner.
    std::size_t sectionItems = 4096;
    std::size_t sectionVertices = 100'000;

    /// A smaller mesh has no levels of detail.
    std::size_t minIndicesToSimplify = 3 * 256;
    /// A smaller mesh has one level of detail throughout, because combining levels would take longer than it saves.
    std::size_t minIndicesToMixLevels = 3 * 150'000;
    /// A shape that may keep this many triangles in a draft is simplified, and never becomes an impostor.
    float minSimplifiedTriangles = 64;

    bool operator==(const BatchLimits&) const = default;
};

} // namespace patina
