#include "core/trace/pixel_tracer.h"

#include "core/trace/shading/levels.h"

namespace patina {

PixelTracer::PixelTracer(const Visibility& visibility, const Ground* ground, const TraceView& view)
    : m_visibility(visibility), m_snapshot(visibility.scene().snapshot()), m_view(view),
      m_directLight(visibility, ground, view.camera.forward()), m_background(m_snapshot, view),
      m_context{visibility, m_directLight, m_background, ground}
{
    const float aspect = static_cast<float>(view.size.width()) / static_cast<float>(view.size.height());
    m_window = view.camera.window(aspect, 1);
    // A parallel view would see one point of the sky, so it gets the default perspective.
    m_skyWindow = Camera().window(aspect, 1);
    if (view.lens.isOn()) {
        m_focusDepth = view.lens.focusDistance / glm::length(glm::vec3(view.camera.toWorld[2]));
        const glm::vec4 focused = view.camera.window(aspect, m_focusDepth);
        m_lensRadius = view.lens.blur * std::min(focused.z - focused.x, focused.w - focused.y) / 2;
    }
}

/// `point` runs from 0 to 1, rightwards and up.
PixelTracer::CameraRay PixelTracer::rayThrough(glm::vec2 point, const Sampler& sampler) const
{
    const Camera& camera = m_view.camera;
    const auto pointIn = [&](glm::vec4 window) {
        return glm::vec3(glm::mix(glm::vec2(window.x, window.y), glm::vec2(window.z, window.w), point), -1);
    };
    glm::vec3 origin = camera.parallel ? pointIn(m_window) * glm::vec3(1, 1, 0) : glm::vec3(0);
    glm::vec3 direction = camera.parallel ? glm::vec3(0, 0, -1) : pointIn(m_window);
    if (m_lensRadius > 0) {
        const glm::vec2 random = sampler.point(Sampler::Use::Lens);
        const glm::vec3 onLens(m_lensRadius * std::sqrt(random.x) * pointOnCircle(random.y), 0);
        origin += onLens;
        direction -= onLens / m_focusDepth;
    }
    const glm::mat3 turn(camera.toWorld);
    direction = turn * direction;
    const float depthPerLength = 1 / glm::length(direction);
    direction *= depthPerLength;
    return {{camera.position() + turn * origin, direction},
            depthPerLength,
            camera.parallel ? glm::normalize(turn * pointIn(m_skyWindow)) : direction};
}

void PixelTracer::addPath(glm::ivec2 at, FilmPixel& pixel)
{
    constexpr std::size_t maxLayers = 24;
    constexpr float faintest = 1.F / 512;
    const glm::ivec2 size(m_view.size.width(), m_view.size.height());
    Sampler sampler(m_view.seed, static_cast<std::uint32_t>(at.y * size.x + at.x),
                    static_cast<std::uint32_t>(pixel.paths));
    const glm::vec2 fromBottom = glm::vec2(at.x, size.y - 1 - at.y) + sampler.point(Sampler::Use::Pixel);
    const CameraRay camera = rayThrough(fromBottom / glm::vec2(size), sampler);
    float from = std::max(m_view.camera.nearDistance, 0.F) / camera.depthPerLength;
    const float to = m_snapshot.visibilityLimit > 0 ? m_snapshot.visibilityLimit / camera.depthPerLength : Bvh::endless;
    ++pixel.paths;

    // Each transparent layer is lit and blended in turn. Choosing one by chance would add noise that no guide explains.
    std::array<RayHit, maxLayers> passed;
    float left = 1;
    for (std::size_t layer = 0; layer < maxLayers && left > 0; ++layer) {
        const std::optional<RayHit> hit =
            m_visibility.seenByCamera(camera.ray, from, to, std::span(passed).first(layer));
        if (!hit)
            break;
        const SurfacePoint point = m_visibility.pointAt(*hit, -camera.ray.direction);
        const bool isHatched = isHatchedAt(point.material, fromBottom / m_view.pixelScale);
        const float coverage = isHatched ? 1 : m_visibility.coverageOf(*hit, point.isBack, camera.ray);
        const float weight = left * (1 - coverage) < faintest ? left : left * coverage;
        const float clear = weight * fogShareAt(*hit, point);
        const float depth = hit->distance * camera.depthPerLength;
        if (const auto& fog = m_snapshot.scopes[point.item.scope].fog)
            pixel.backdrop += glm::vec4(fog->color, 1) * (weight - clear);
        if (isHatched)
            pixel.backdrop += glm::vec4(point.material.hatchColor, 1) * clear;
        else if (clear > 0)
            addSurface(point, sampler, clear, depth, pixel);

        const bool wasSeenThrough = left > 0.5F;
        left -= weight;
        if (wasSeenThrough && left <= 0.5F) {
            pixel.farthestDepth = std::max(pixel.farthestDepth, depth);
            ++pixel.opaquePaths;
        }
        // A decal may lie in the very plane of its wall, so the next search starts a little before this hit.
        passed[layer] = *hit;
        from = hit->distance * 0.99999F;
    }
    if (left > 0)
        addBackground(camera, sampler, left, pixel);
}

/// How much of the surface's own colour the fog leaves (Environmental effects component, 24.4.2 and 24.4.3).
float PixelTracer::fogShareAt(const RayHit& hit, const SurfacePoint& point) const
{
    const auto& fog = m_snapshot.scopes[point.item.scope].fog;
    if (!fog)
        return 1;
    const Mesh& mesh = *point.item.mesh;
    if (mesh.fogDepths.empty())
        return fog->leftAfter(glm::length(fog->fromWorld * (point.position - m_view.camera.position())));
    return fog->leftAfter(hit.blend(mesh, mesh.fogDepths) * (mesh.fogDepthsAreDistances ? 1 : fog->range), true);
}

void PixelTracer::addSurface(const SurfacePoint& point, const Sampler& sampler, float weight, float depth,
                             FilmPixel& pixel)
{
    const SurfaceLight seen = LightPath(m_context, sampler).follow(point);
    pixel.surfaceWeight += weight;
    pixel.light += seen.light * weight;
    if (m_view.isTransparent && std::isfinite(glm::dot(seen.background, seen.background)))
        pixel.throughGlass += seen.background * weight;
    glm::vec3 light = seen.light;
    if (!point.material.isLinear) {
        pixel.levelsWeight += weight;
        pixel.levels += seen.levels * weight;
        light += lightOfLevels(seen.levels);
    }
    const bool isGuide = seen.isGuide && std::isfinite(seen.albedo.r + seen.albedo.g + seen.albedo.b);
    if (isGuide) {
        pixel.guideWeight += weight;
        pixel.albedo += seen.albedo * weight;
        pixel.normal += seen.normal * weight;
    }
    pixel.depth += depth * weight;
    const float luminance = luminanceOf(light / divisorOf(isGuide ? seen.albedo : pixel.meanAlbedo()));
    pixel.moments += glm::vec2(luminance, luminance * luminance) * weight;
}

void PixelTracer::addBackground(const CameraRay& camera, const Sampler& sampler, float weight, FilmPixel& pixel) const
{
    if (!m_view.isTransparent)
        pixel.backdrop += m_background.towards(camera.skyDirection) * weight;
    if (const std::optional<glm::vec3> point =
            m_context.ground ? m_context.ground->pointOn(camera.ray) : std::nullopt) {
        pixel.groundWeight += weight;
        pixel.groundShadow += weight * m_context.ground->shadowAt(*point, sampler.point(Sampler::Use::Ground));
    }
}

} // namespace patina
