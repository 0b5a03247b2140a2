#pragma once

#include "core/trace/film.h"
#include "core/trace/light_path.h"

namespace patina {

/// Sends the camera's rays, and blends what they meet as the viewport does: transparent surfaces, hatches, fog and the
/// Background. Each thread needs one of its own.
class PixelTracer {
public:
    /// The view's camera is in the snapshot's coordinates. `ground` may be null.
    PixelTracer(const Visibility& visibility, const Ground* ground, const TraceView& view);

    /// Adds the pixel's next path.
    void addPath(glm::ivec2 at, FilmPixel& pixel);

private:
    struct CameraRay {
        Ray ray;
        float depthPerLength; ///< How far ahead, in the camera's own units, a length of 1 along the ray leads.
        glm::vec3 skyDirection;
    };

    CameraRay rayThrough(glm::vec2 point, const Sampler& sampler) const;
    float fogShareAt(const RayHit& hit, const SurfacePoint& point) const;
    void addSurface(const SurfacePoint& point, const Sampler& sampler, float weight, float depth, FilmPixel& pixel);
    void addBackground(const CameraRay& camera, const Sampler& sampler, float weight, FilmPixel& pixel) const;

    const Visibility& m_visibility;
    const SceneSnapshot& m_snapshot;
    const TraceView& m_view;
    DirectLight m_directLight;
    BackgroundView m_background;
    LightPath::Context m_context;
    glm::vec4 m_window; ///< Left, bottom, right and top, at a distance of 1.
    glm::vec4 m_skyWindow;
    float m_focusDepth = 0;
    float m_lensRadius = 0;
};

} // namespace patina
