#pragma once

#include "render/batching/pipeline_state.h"
#include "render/gl/device_profile.h"

namespace patina {

/// With up to this many lights, every shape gets every light. With more, a shape gets only the lights that reach it.
inline constexpr std::size_t maxUnculledLights = 8;

/// How a shape may share a draw call with shapes that have the same BatchKey.
enum class Sharing : std::uint8_t {
    None, ///< It always has a call of its own.
    AsImpostor, ///< It has a call of its own, unless a draft replaces it with an impostor.
    Instanced, ///< Its mesh is too large to copy, so the uses of that mesh are drawn as instances.
    Joined, ///< It is copied into a shared mesh for each view.
    Batched, ///< It is copied into a shared mesh once, which lasts until an edit.
};

/// The one place that decides which shapes may be drawn together, and how. Several threads may use it at once, if the
/// items' meshes and appearances are up to date.
class BatchClassifier {
public:
    BatchClassifier() = default;
    BatchClassifier(const FlatScene& flat, const BatchLimits& limits);

    /// False for a small scene, in which every shape has a call of its own.
    bool sharesCalls() const { return m_sharesCalls; }
    /// No larger mesh is batched in this scene.
    std::size_t maxBatchedVertices() const { return m_maxBatchedVertices; }
    Sharing classify(const FlatScene& flat, const DrawItem& item) const;

    /// `center` is the shape's, in the world. Among many lights, space is cut into cells and only shapes in one cell
    /// get the same key, so that few lights reach each call.
    BatchKey keyOf(const DrawItem& item, glm::vec3 center) const;
    /// The side of those cells, or 0 if there are none.
    float lightCellSize() const { return m_lightCellSize; }

private:
    BatchLimits m_limits;
    bool m_sharesCalls = false;
    std::size_t m_maxBatchedVertices = 0;
    float m_lightCellSize = 0;
};

} // namespace patina
