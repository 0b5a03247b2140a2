#include "core/trace/light_path.h"

#include "core/light/radiance_cube.h"
#include "core/trace/shading/levels.h"

namespace patina {

namespace {

constexpr int maxVertices = 32;
constexpr int maxBounces = 10;
/// With three channels in place of a spectrum, each reflection shifts gold's hue further, until its recesses glow red.
/// So only the first reflections off metal tint a ray, and the later ones just dim it.
constexpr int maxTintingMetals = 3;
constexpr float roughnessAfterBounce = 0.3F;
constexpr float mattRoughness = 0.5F;
/// One path may add no more than these. A rare path with far more would be a speck that no count of paths averages out.
constexpr float maxSeenLight = 32;
constexpr float maxBouncedLight = 8;

/// The share of the light that passes straight through, as a chance.
float clearChanceOf(const SurfacePoint& point)
{
    return point.material.isGlass ? glm::clamp(point.surface.transmission * (1 - point.surface.metallic), 0.F, 1.F) : 0;
}

/// Three overlapping bands of the spectrum, each with a mean of 1. `place` runs from 0 for red to 1 for blue.
glm::vec3 spectralColor(float place)
{
    const float red = glm::clamp(1.5F - 3 * place, 0.F, 1.F);
    const float blue = glm::clamp(3 * place - 1.5F, 0.F, 1.F);
    return 3.F * glm::vec3(red, 1 - red - blue, blue);
}

glm::vec3 emissionOf(const SurfacePoint& point)
{
    return point.material.shading == Shading::Unlit ? glm::vec3(point.surface.color) : point.surface.emissiveColor;
}

/// The headlight meets the surfaces in view at a mean cosine of about 0.7. Faces that look up get more, and the walls
/// differ a little, so that a box keeps its form.
glm::vec3 fillLightOn(const SurfacePoint& point)
{
    const glsl::Surface& surface = point.surface;
    const float level = 0.66F + 0.1F * surface.normal.y + 0.08F * std::abs(surface.normal.z);
    return point.material.shading == Shading::Unlit ? glm::vec3(0)
                                                    : glm::vec3(surface.color) * (level * (1 - surface.metallic));
}

/// The light that a Phong surface gains from its highlight under the editor's Studio or Sky lighting. The viewport adds
/// the highlight, the diffuse light and the `other` terms as levels, which gives more light than adding them as light.
glm::vec3 previewHighlightOf(const SurfacePoint& point, const EnvironmentSampler& environment, glm::vec3 other)
{
    const glsl::Surface& surface = point.surface;
    const glm::vec3 diffuse = srgbOf(environment.blurredTowards(surface.normal, 1)) * glm::vec3(surface.color);
    const glm::vec3 highlight = glsl::phong::environmentHighlight(
        surface, environment.blurredTowards(glm::reflect(-point.eye, surface.normal),
                                            glsl::phong::roughnessOfShininess(surface.shininess)));
    return glm::max(lightOfLevels(other + diffuse + highlight) - lightOfLevels(other) - lightOfLevels(diffuse), 0.F) *
           surface.occlusion;
}

} // namespace

BackgroundView::BackgroundView(const SceneSnapshot& snapshot, const TraceView& view) : m_snapshot(snapshot)
{
    if (!snapshot.sky)
        m_plain = view.isTransparent ? glm::vec4(0) : glm::vec4(view.emptyColor, 1);
    else if (snapshot.sky->isPlain())
        m_plain = snapshot.sky->seenTowards({0, 1, 0}, snapshot.skyAlpha);
}

glm::vec4 BackgroundView::towards(glm::vec3 direction) const
{
    if (m_plain || !m_snapshot.sky)
        return m_plain.value_or(glm::vec4(0));
    return m_snapshot.sky->seenTowards(m_snapshot.worldToSky * direction, m_snapshot.skyAlpha);
}

LightPath::LightPath(const Context& context, const Sampler& sampler)
    : m_context(context), m_scene(context.visibility.scene()), m_sampler(sampler)
{
}

SurfaceLight LightPath::follow(const SurfacePoint& first)
{
    m_result.normal = first.surface.normal;
    if (first.material.isLinear)
        add(emissionOf(first));
    bool goesOn = shade(first);
    while (goesOn && m_vertices++ < maxVertices) {
        m_sampler.advance();
        const std::optional<RayHit> hit = m_context.visibility.nextHit(m_ray, m_density == 0, m_sampler.bits());
        if (!hit) {
            leaveScene();
            break;
        }
        // A shape hides less and less ambient light as it gets further away.
        if (const float reached = hit->distance / m_scene.snapshot().ambientReach; m_vertices == 1 && reached > 0)
            gatherAmbient(std::min(reached * reached, 1.F));
        const SurfacePoint point = m_context.visibility.pointAt(*hit, -m_ray.direction);
        travel(point, hit->distance);
        addEmission(*hit, point);
        goesOn = passesThrough(point) || shade(point);
    }
    return m_result;
}

void LightPath::add(glm::vec3 light)
{
    light *= m_throughput;
    const float most = m_bounces > 0 ? maxBouncedLight : maxSeenLight;
    const float peak = glsl::largest(light);
    if (std::isfinite(light.r + light.g + light.b))
        m_result.light += peak > most ? light * (most / peak) : light;
}

/// Adds the light that comes to a vertex directly, and chooses the next ray. Returns whether there is one.
bool LightPath::shade(const SurfacePoint& point)
{
    const Bsdf::Options options = optionsAt(point);
    const Bsdf bsdf(point, options);
    noteGuides(point, bsdf);
    if (!options.leavesGlass)
        addLamps(point);
    m_throughput *= point.surface.occlusion;
    add(m_context.directLight.fromAreas(point, bsdf, m_sampler));
    return scatter(point, bsdf, options);
}

void LightPath::addLamps(const SurfacePoint& point)
{
    const glsl::Surface& surface = point.surface;
    DirectLight::FromLamps lamps;
    if (point.material.shading != Shading::Unlit && m_scene.hasLamps())
        lamps = m_context.directLight.fromLamps(point, m_sampler, m_bounces > 0);
    m_ambientLevels = m_ambientLight = glm::vec3(0);
    const glm::vec3 fill = m_scene.snapshot().hasFillLight ? fillLightOn(point) : glm::vec3(0);
    if (point.material.isLinear) {
        m_ambientLight = m_throughput * surface.occlusion * fill;
        // A smooth surface has a tiny and very bright highlight, which must not light other surfaces.
        add(surface.occlusion * (m_bounces > 0 ? glm::min(lamps.direct, 2.F) : lamps.direct));
        return;
    }

    const glm::vec3 levels = emissionOf(point) + surface.occlusion * lamps.direct;
    const glm::vec3 ambient = surface.occlusion * (lamps.ambient + fill);
    if (m_vertices == 0) {
        m_result.levels = std::isfinite(levels.r + levels.g + levels.b) ? levels : glm::vec3(0);
        m_ambientLevels = ambient;
    } else {
        add(lightOfLevels(levels));
        m_ambientLight = m_throughput * (lightOfLevels(levels + ambient) - lightOfLevels(levels));
    }
    if (const EnvironmentSampler* environment = m_scene.environmentLighting(point.item);
        environment && point.material.shading == Shading::Phong)
        m_ambientLight += m_throughput * previewHighlightOf(point, *environment, levels);
}

Bsdf::Options LightPath::optionsAt(const SurfacePoint& point)
{
    Bsdf::Options options{.leastRoughness = m_bounces > 0 ? roughnessAfterBounce : 0,
                          .isMatt = m_isDiffused,
                          .transmits = m_bounces == 0};
    if (!point.material.isSolidGlass || !options.transmits)
        return options;
    // The back of glass that the ray has not entered belongs to an open mesh, and is taken for a thin wall.
    options.entersGlass = !point.isBack;
    options.leavesGlass = point.isBack && m_mediumCount > 0;
    options.exitChoice = m_sampler.point(Sampler::Use::Exit).x;
    if (const std::size_t outside = m_mediumCount - (options.leavesGlass ? 1 : 0); outside > 0)
        options.outerIndex = m_media[outside - 1].index;
    if (point.surface.indexSpread > 0 && !m_indexShift) {
        const float place = m_sampler.point(Sampler::Use::Color).x;
        m_throughput *= spectralColor(place);
        // The middles of the red and the blue band then get the indices that the viewport gives those channels.
        m_indexShift = 3 * place - 1.5F;
    }
    options.indexShift = m_indexShift.value_or(0);
    return options;
}

void LightPath::noteGuides(const SurfacePoint& point, const Bsdf& bsdf)
{
    if (m_hasGuides)
        return;
    const glm::vec3 emission = point.material.isLinear ? emissionOf(point) : lightOfLevels(emissionOf(point));
    m_result.albedo = bsdf.albedo() + emission;
    m_hasGuides = !bsdf.showsClearImage();
    if (m_hasGuides && m_vertices > 0)
        m_result.normal += point.surface.normal;
}

bool LightPath::scatter(const SurfacePoint& point, const Bsdf& bsdf, const Bsdf::Options& options)
{
    const std::optional<Bsdf::Sample> sample = bsdf.sample(m_sampler.point(Sampler::Use::Scatter));
    if (!sample)
        return false;
    const bool onlyDims = point.surface.metallic > 0.5F && ++m_metalBounces > maxTintingMetals;
    m_throughput *= onlyDims ? glm::vec3(luminanceOf(sample->weight)) : sample->weight;
    m_direction = sample->direction;
    m_ray = point.rayTowards(m_direction, sample->isThrough);
    m_density = sample->density;
    m_length = 0;
    m_from = &point.item;
    m_isDiffused = m_isDiffused || sample->roughness >= mattRoughness;
    if (m_density > 0)
        return ++m_bounces <= maxBounces && survives();
    if (sample->isRare && !m_hasGuides)
        m_result.isGuide = false;
    if (!sample->isThrough)
        m_mirrorRoughness = std::max(m_mirrorRoughness.value_or(0), sample->roughness);
    else if (options.entersGlass || options.leavesGlass)
        cross(point);
    return glsl::largest(m_throughput) > 1e-4F;
}

/// Russian roulette: a dim path mostly ends, and counts for more if it does not.
bool LightPath::survives()
{
    // Of the factors from 1 to 16, this gave the least noise for the time under a roof.
    const float boost = m_context.endsEarly ? 1 : 5;
    const float chance = m_bounces < 2 ? 1 : boost * glsl::largest(m_throughput);
    if (chance >= 1)
        return true;
    m_throughput /= chance;
    m_ambientLight /= chance;
    return shareOfBits(mixedBits(m_sampler.bits() + 2)) < chance;
}

/// Applies what the way to a point does to the light: glass absorbs it, and fog hides what a mirror shows.
void LightPath::travel(const SurfacePoint& point, float distance)
{
    m_length += distance;
    if (m_mediumCount > 0) {
        m_throughput *= glm::exp(-m_media[m_mediumCount - 1].material->absorption * distance);
    } else if (const auto& fog = m_scene.snapshot().scopes[point.item.scope].fog; fog && m_density == 0) {
        const float left = fog->leftAfter(glm::length(fog->fromWorld * m_ray.direction) * distance);
        add(lightOfLevels(fog->color) * (1 - left));
        m_throughput *= left;
    }
}

void LightPath::addEmission(const RayHit& hit, const SurfacePoint& point)
{
    const glm::vec3 emission = emissionOf(point);
    if (!point.material.isLinear || emission == glm::vec3(0))
        return;
    add(emission * (m_density > 0 ? shareOfDensity(m_density, m_scene.emitters().densityOf(hit, point, m_length)) : 1));
}

/// Lets a ray that is not sharp go straight on through glass. Returns whether it did.
bool LightPath::passesThrough(const SurfacePoint& point)
{
    const float chance = m_density > 0 ? clearChanceOf(point) : 0;
    if (chance <= 0)
        return false;
    if (shareOfBits(mixedBits(m_sampler.bits() + 1)) >= chance) {
        m_throughput /= 1 - chance;
        return false;
    }
    const glm::vec3 passing = clearShareOf(point) / chance;
    m_throughput *= passing;
    m_ambientLevels *= passing;
    m_ambientLight *= passing;
    m_ray.origin = point.rayTowards(m_ray.direction, true).origin;
    if (point.material.isSolidGlass)
        cross(point);
    return true;
}

void LightPath::cross(const SurfacePoint& glass)
{
    if (!glass.isBack) {
        if (m_mediumCount < m_media.size())
            m_media[m_mediumCount++] = {std::max(glass.surface.indexOfRefraction, 1.F), &glass.material};
    } else if (m_mediumCount > 0) {
        // A liquid is modelled to overlap its glass, so the medium that ends need not be the innermost.
        const std::span media(m_media.data(), m_mediumCount);
        const auto left = std::ranges::find(media, &glass.material, &Medium::material);
        if (left != media.end())
            std::shift_left(left, media.end(), 1);
        --m_mediumCount;
    }
}

void LightPath::gatherAmbient(float share)
{
    m_result.levels += m_ambientLevels * share;
    m_result.light += m_ambientLight * share;
    m_ambientLevels *= 1 - share;
    m_ambientLight *= 1 - share;
}

void LightPath::leaveScene()
{
    gatherAmbient(1);
    const EnvironmentSampler* environment = m_scene.environmentLighting(*m_from);
    const Ray ray{m_ray.origin, m_direction};
    if (m_density > 0) {
        if (environment)
            add(m_context.directLight.environmentAlong(ray, *environment, m_sampler) *
                shareOfDensity(m_density, environment->lamps().densityOf(m_direction)));
        return;
    }

    // An open mesh has no true thickness, so it gets the one that its material states.
    for (const Medium& medium : std::span(m_media.data(), m_mediumCount))
        m_throughput *= glm::exp(-medium.material->absorption * medium.material->front.thickness);
    glm::vec3 seen =
        m_mirrorRoughness && environment ? environment->radianceTowards(m_direction) : backgroundLight(environment);
    if (!m_mirrorRoughness) {
        // A ray of one colour of the spectrum stands for all three channels.
        const float clear = m_indexShift ? (m_throughput.r + m_throughput.g + m_throughput.b) / 3
                                         : std::min({m_throughput.r, m_throughput.g, m_throughput.b});
        m_result.background = glm::vec4(seen, 1) * clear;
    }
    if (!m_hasGuides)
        m_result.albedo = m_indexShift ? glm::vec3(1) : glm::min(seen, 4.F);
    if (const std::optional<glm::vec3> onGround = m_context.ground ? m_context.ground->pointOn(ray) : std::nullopt)
        seen *= 1 - m_context.ground->shadowAt(*onGround, m_sampler.point(Sampler::Use::Ground));
    add(seen);
}

/// The Background as glass or a mirror shows it. As in the viewport, the environment fills in where it is transparent.
glm::vec3 LightPath::backgroundLight(const EnvironmentSampler* environment) const
{
    const glm::vec4 color = m_context.background.towards(m_direction);
    glm::vec3 light = color.a > 0 ? lightOfLevels(glm::vec3(color) / color.a) * color.a : glm::vec3(0);
    if (environment && color.a < 1)
        light += (1 - color.a) * environment->radianceTowards(m_direction);
    // The Background lights nothing, so it fades from a surface that is getting too rough to be a mirror.
    return light * (1 - glm::smoothstep(0.1F, 0.2F, m_mirrorRoughness.value_or(0)));
}

} // namespace patina
