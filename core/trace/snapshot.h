#pragma once

#include "core/evaluate/scene_lighting.h"
#include "core/light/sky.h"
#include "core/trace/environment_sampler.h"
#include "core/trace/shading/surface_point.h"

namespace patina {

class EvaluatedScene;

/// A directional, point or spot light.
struct Lamp {
    bool isPlaced;
    bool isSpot;
    glm::vec3 color; ///< Multiplied by the intensity.
    glm::vec3 ambient;
    glm::vec3 direction; ///< Where the light shines. For a spot it is in the light's own frame.
    float shadowIntensity;
    glm::vec3 location = {};
    glm::mat3 fromWorld{1};
    glm::vec3 attenuation = {};
    float radius = 0;
    float beamWidth = 0;
    float cutOffAngle = 0;
    std::uint32_t occurrence = nowhere; ///< The light's place in the FlatScene.
    /// The lamp stands for light that is already all over a closed room. So it lights only the first surface of a path,
    /// and only shapes within the snapshot's `ambientReach` cast its shadows, which are very soft.
    bool shinesThroughWalls = false;
};

/// What affects the shapes of one Scope.
struct TracedScope {
    struct Fog {
        glm::vec3 color;
        float start;
        float range;
        bool isExponential;
        glm::mat3 fromWorld;

        /// The share of a surface's colour that is left at a distance in the fog's own frame. A depth from a
        /// FogCoordinate ignores the start.
        float leftAfter(float distance, bool isDepth = false) const;
    };

    std::uint32_t parent = nowhere;
    std::vector<Lamp> lamps; ///< The lamps of the parents shine here too.
    std::uint32_t environment = nowhere; ///< An index into the environments.
    std::optional<Fog> fog;
    std::vector<glm::vec4> clipPlanes;
};

/// A copy of all that a scene shows at one moment. It reads no node, so it can be traced on another thread while the
/// scene is edited. Its coordinates are the world's less `origin`, which keeps floats exact far from the world's
/// origin.
struct SceneSnapshot {
    struct Options {
        Lighting lighting = Lighting::Scene;
        bool hidesFog = false;
        bool isLive = false; ///< Another snapshot can follow, so this need not wait for a large light to be filtered.
        std::function<bool(const DrawItem&)> includes = {}; ///< If it is set, the other items are left out.
    };

    glm::dvec3 origin{0};
    std::vector<std::unique_ptr<TracedMaterial>> materials;
    std::vector<TracedItem> items;
    std::vector<PlacedMesh> meshes; ///< One for each item.
    std::vector<TracedScope> scopes;
    /// One without an environment stands for the sky's light, which takes too long to make on the scene's thread.
    std::vector<PlacedEnvironment> environments;
    std::optional<glm::mat3> cameraTurn; ///< The camera's rotation, if the light turns with the camera.
    Box bounds; ///< The box around the boxes of the items.
    std::optional<float> groundLevel; ///< The unseen floor lies at this height, unless a shape reaches lower.
    std::optional<float> floorLevel; ///< The ground's shadow lies at exactly this height, on a floor of the scene.
    bool hasBakedGround = false; ///< The scene has a baked ground shadow, which a traced one must stand in for.

    std::optional<Sky> sky;
    float skyAlpha = 1;
    glm::mat3 worldToSky{1};

    bool hasHeadlight = false;
    /// A bake has no camera, so light from all around stands in for the headlight. It is occluded like ambient light.
    bool hasFillLight = false;
    /// Shapes that are further from the first surface of a path hide no ambient light from it.
    float ambientReach = Bvh::endless;
    bool environmentLightsPhong = false; ///< Only the editor's Studio and Sky lighting does that.
    float visibilityLimit = 0; ///< 0 for none.
    /// Some shapes are not in the traced picture, and the rasteriser has to draw them over it.
    bool needsRasteriser = false;

    /// Whether the scene would have the same light if it were seen from this camera.
    bool isLitAsFrom(const Camera& camera) const;
};

/// Call this on the scene's thread. It turns the scene's Billboards and LODs to the camera. Baked shapes are
/// taken as they were before the bake, so that no shadow counts twice.
SceneSnapshot snapshotOf(EvaluatedScene& scene, const Camera& camera, const SceneSnapshot::Options& options = {});

} // namespace patina
