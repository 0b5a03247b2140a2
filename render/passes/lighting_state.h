#pragma once

#include "core/light/split_sum.h"
#include "render/batching/draw_list.h"
#include "render/passes/view.h"

#include <map>

namespace patina {

/// Where the shadow maps of one light are.
struct ShadowSlot {
    int firstLayer = -1;
    int layerCount = 0;
    float texelSize = 0; ///< In the world; for a light with a location, at a distance of 1.
};

struct ShadowLayout {
    std::map<std::uint32_t, ShadowSlot> byLight;
    std::vector<glm::mat4> fromWorld; ///< To each layer's clip space.
};

/// Light from all around, ready to be drawn with.
struct ImageLight {
    unsigned cube; ///< The texture that holds the environment's levels.
    EnvironmentPtr environment;
    glm::vec3 color{1}; ///< With the intensity.
    glm::mat3 toWorld{1};
};

struct ImageLights {
    std::optional<ImageLight> ofView; ///< It takes the place of all the scene's lights, and lights Phong materials too.
    std::map<std::uint32_t, ImageLight> byOccurrence;
};

/// The lights, fog and clip planes that bear on a shape, in eye space and laid out for the shaders.
struct LightingState {
    static constexpr std::size_t vectorsPerLight = 8; ///< See lights.glsl.
    static constexpr std::size_t maxClipPlanes = 8;

    struct Fog {
        glm::vec3 color;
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

/// `headlight` is the direction of the viewer's light in the world, if it is on.
LightingState lightingStateOf(DrawList& list, std::uint32_t scope, const View& view, std::optional<glm::vec3> headlight,
                              const ShadowLayout& shadows, const ImageLights& imageLights);

} // namespace patina
