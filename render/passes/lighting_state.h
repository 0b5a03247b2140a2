#pragma once

#include "core/geometry/box_tree.h"
#include "core/light/split_sum.h"
#include "render/batching/draw_list.h"
#include "render/batching/view.h"

#include <map>

namespace patina {

/// Where the shadow maps of one light are.
struct ShadowSlot {
    int firstMap = -1;
    int mapCount = 0;
    float texelSize = 0; ///< In the world; for a light with a location, at a distance of 1.
};

struct ShadowLayout {
    std::map<std::uint32_t, ShadowSlot> byLight;
    std::vector<glm::mat4> fromWorld; ///< To the clip space of each map.
};

/// An environment light that has been uploaded.
struct ImageLight {
    unsigned cube; ///< The texture that holds the environment's levels.
    EnvironmentPtr environment;
    glm::vec3 color{1}; ///< Multiplied by the intensity.
    glm::mat3 toWorld{1};
};

struct ImageLights {
    std::optional<ImageLight> ofView; ///< It takes the place of all the scene's lights, and lights Phong materials too.
    std::map<std::uint32_t, ImageLight> byOccurrence;
    std::vector<std::uint32_t> ofScopes = {}; ///< Each scope's environmentLightIn. Empty if there are no such lights.
};

/// The lights, fog and clip planes that affect a shape, in eye space and laid out for the shaders.
struct LightingState {
    static constexpr std::size_t vectorsPerLight = 8; ///< See lights.glsl.
    static constexpr std::size_t maxClipPlanes = 8;
    /// More lights than this are read from a texture, which is slower but has no limit.
    static constexpr std::size_t maxUniformLights = maxUnculledLights;

    struct Fog {
        glm::vec3 color;
        float start;
        float range;
        bool exponential;
        glm::mat3 fromEye;
    };

    std::vector<glm::vec4> lights;
    std::optional<Fog> fog;
    std::vector<glm::vec4> clipPlanes;
    std::vector<glm::mat4> shadowsFromEye; ///< Empty unless one of the lights casts shadows.

    const ImageLight* imageLight = nullptr;
    bool imageLightsPhong = false;

    std::size_t lightCount() const { return lights.size() / vectorsPerLight; }
};

/// Gives each draw call of one view its LightingState. Among many lights, a call gets only those that reach it.
class ViewLighting {
public:
    /// `headlight` is the direction of the viewer's light in the world, if it is on.
    ViewLighting(DrawList& list, const View& view, std::optional<glm::vec3> headlight, const ShadowLayout& shadows,
                 const ImageLights& imageLights, bool hidesFog);

    /// The state for shapes that lie within `bounds`, in the world. It lasts as long as this object.
    const LightingState& of(std::uint32_t scope, const std::function<Box()>& bounds);

private:
    /// The lights of a scope that has many, arranged for culling.
    struct LightTree {
        std::vector<std::uint32_t> directional;
        std::vector<std::uint32_t> placed;
        BoxTree reaches;
    };

    const LightTree& lightTreeOf(std::uint32_t scope);
    LightingState stateWith(std::uint32_t scope, const std::vector<std::uint32_t>& lights) const;

    const FlatScene& m_flat;
    const View& m_view;
    std::optional<glm::vec3> m_headlight;
    const ShadowLayout& m_shadows;
    const ImageLights& m_imageLights;
    const Occurrence* m_boundFog;
    bool m_hidesFog;
    std::unordered_map<std::uint32_t, LightTree> m_lightTrees;
    std::map<std::pair<std::uint32_t, std::vector<std::uint32_t>>, LightingState> m_states; ///< By scope and lights.
};

/// The enabled clip planes of a scope, in eye space.
std::vector<glm::vec4> clipPlanesIn(const FlatScene& flat, std::uint32_t scope, const View& view);

} // namespace patina
