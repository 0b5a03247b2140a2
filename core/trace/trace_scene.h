#pragma once

#include "core/base/progress.h"
#include "core/trace/emitters.h"
#include "core/trace/snapshot.h"

namespace patina {

/// A snapshot with all that rays need to find its shapes and lights. Making it takes long for a large scene, and may be
/// done on any thread. It never changes afterwards, so any number of threads may trace it.
class TraceScene {
public:
    /// Throws std::runtime_error if Embree is missing, or Cancelled.
    TraceScene(SceneSnapshot snapshot, BvhCache& cache, const Progress& proceeds = {});

    const SceneSnapshot& snapshot() const { return m_snapshot; }
    bool needsRasteriser() const { return m_snapshot.needsRasteriser; }
    const Bvh& bvh() const { return *m_bvh; }
    const Emitters& emitters() const { return m_emitters; }
    /// Null if the scope has no environment light.
    const EnvironmentSampler* environmentOf(const TracedScope& scope) const
    {
        return scope.environment == nowhere ? nullptr : &m_environments[scope.environment];
    }
    /// The environment light of an item's scope, or null if there is none that lights its kind of material.
    const EnvironmentSampler* environmentLighting(const TracedItem& item) const
    {
        const bool isLit = item.material->shading == Shading::Physical || m_snapshot.environmentLightsPhong;
        return isLit ? environmentOf(m_snapshot.scopes[item.scope]) : nullptr;
    }
    /// Whether every triangle stops every shadow ray and bounced ray, so that no filter needs to be asked.
    bool isOpaque() const { return m_isOpaque; }

    /// The headlight counts as a lamp.
    bool hasLamps() const { return m_hasLamps; }
    template <typename Visit> void forEachLamp(std::uint32_t scope, const Visit& visit) const
    {
        for (; scope != nowhere; scope = m_snapshot.scopes[scope].parent) {
            for (const Lamp& lamp : m_snapshot.scopes[scope].lamps)
                visit(lamp);
        }
    }

private:
    void markLampShades();

    SceneSnapshot m_snapshot;
    std::shared_ptr<const Bvh> m_bvh;
    Emitters m_emitters;
    std::vector<EnvironmentSampler> m_environments;
    bool m_isOpaque;
    bool m_hasLamps;
};

/// How a lamp reaches a point.
struct LampLight {
    glm::vec3 direction; ///< Towards the lamp.
    float distance;
    float share; ///< What is left after attenuation and a spot's cone.
};

LampLight lampLightAt(const Lamp& lamp, glm::vec3 position);

/// X3D's lights have no size. For soft shadows, each is taken for a disc, and this picks a direction within it. The
/// radius is in radians.
glm::vec3 directionOnLamp(glm::vec3 direction, float radius, glm::vec2 random);

} // namespace patina
