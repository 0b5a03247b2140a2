#include "core/trace/shading/bsdf.h"

#include "core/trace/shading/levels.h"

namespace patina {

namespace {

using glsl::PI;

constexpr float maxSharpRoughness = 0.2F;
constexpr float belowOne = 0.99999994F;

/// Near a silhouette, a smoothed or mapped normal may face away from the eye. It is then tilted back.
glm::vec3 facing(glm::vec3 normal, glm::vec3 eye)
{
    constexpr float leastCosine = 0.01F;
    const float cosine = glm::dot(normal, eye);
    if (cosine < -0.99F)
        return eye;
    return cosine < leastCosine ? glm::normalize(normal + eye * (leastCosine - cosine)) : normal;
}

/// A mirror is not quite perfect, because the equations divide by its alpha.
glm::vec2 alphasOf(float roughness)
{
    return glm::vec2(std::max(roughness * roughness, 1e-4F));
}

} // namespace

glm::vec2 pointOnCircle(float share)
{
    // Taylor's series for half the angle, and then the double-angle formulas. This is several times as quick as sin
    // and cos, and good to five digits.
    const float half = (share - 0.5F) * PI;
    const float squared = half * half;
    const float sine =
        half * (1 + squared * (-1.F / 6 + squared * (1.F / 120 + squared * (-1.F / 5040 + squared / 362880))));
    const float cosine =
        1 +
        squared * (-0.5F + squared * (1.F / 24 + squared * (-1.F / 720 + squared * (1.F / 40320 - squared / 3628800))));
    return {2 * sine * sine - 1, -2 * sine * cosine};
}

glm::vec3 cosineDirection(glm::vec2 random)
{
    return {std::sqrt(random.x) * pointOnCircle(random.y), std::sqrt(1 - random.x)};
}

/// Duff et al., "Building an Orthonormal Basis, Revisited", 2017.
glm::mat3 frameAround(glm::vec3 normal)
{
    const float sign = std::copysign(1.F, normal.z);
    const float a = -1 / (sign + normal.z);
    const float b = normal.x * normal.y * a;
    return {glm::vec3(1 + sign * normal.x * normal.x * a, sign * b, -sign * normal.x),
            glm::vec3(b, sign + normal.y * normal.y * a, -normal.y), normal};
}

Bsdf::Bsdf(const SurfacePoint& point, const Options& options)
    : m_eye(point.eye), m_frame(frameAround(facing(point.surface.normal, m_eye)))
{
    if (point.material.shading == Shading::Physical)
        addPhysicalLobes(point, options);
    else if (point.material.shading == Shading::Phong)
        add(Lobe::Kind::Diffuse, lightOfLevels(point.surface.color));

    const std::span lobes(m_lobes.data(), m_lobeCount);
    float total = 0;
    for (const Lobe& lobe : lobes)
        total += lobe.chance;
    for (Lobe& lobe : lobes) {
        lobe.chance /= total;
        m_wideChance += lobe.isSharp ? 0 : lobe.chance;
    }
}

void Bsdf::addPhysicalLobes(const SurfacePoint& point, const Options& options)
{
    using enum Lobe::Kind;
    const glsl::Surface& surface = point.surface;
    const float roughness = std::max(surface.roughness, options.leastRoughness);
    const float index = std::max(surface.indexOfRefraction + surface.indexSpread * options.indexShift, 1.F);
    const float refracted = point.material.isGlass ? glsl::refractedRoughness(roughness, index) : 0;
    if (options.leavesGlass) {
        m_indexRatio = index / options.outerIndex;
        m_exitChoice = options.exitChoice;
        add(Exit, glm::vec3(1), roughness, alphasOf(roughness));
        return;
    }

    const glsl::Lobes lobes = glsl::lobesOf(surface, m_eye);
    if (options.isMatt && surface.layers.empty() && glsl::largest(lobes.specular) < glsl::largest(lobes.diffuse)) {
        add(Diffuse, lobes.diffuse + lobes.specular);
        return;
    }
    add(Diffuse, lobes.diffuse);
    glm::vec2 alphas = alphasOf(roughness);
    if (point.material.isBrushed) {
        alphas = glm::max(alphas, glsl::stretchedAlphas(surface));
        const glm::vec3 across = glm::cross(m_frame[2], surface.stretchAxis);
        if (glm::dot(across, across) > 1e-6F) {
            m_frame[1] = glm::normalize(across);
            m_frame[0] = glm::cross(m_frame[1], m_frame[2]);
        }
    }
    add(Specular, lobes.specular, std::sqrt(std::sqrt(alphas.x * alphas.y)), alphas);
    if (surface.layers.empty())
        return;

    add(Translucent, lobes.translucent);
    add(Sheen, lobes.sheen, surface.sheenRoughness);
    if (lobes.coat > 0) {
        const float coatRoughness = std::max(surface.clearcoatRoughness, options.leastRoughness);
        m_coatFrame = frameAround(facing(surface.clearcoatNormalTexture, m_eye));
        add(Coat, glm::vec3(lobes.coat), coatRoughness, alphasOf(coatRoughness));
    }
    if (options.entersGlass)
        m_indexRatio = options.outerIndex / index;
    // A ray that bends at a microfacet is blurred by the index without further help.
    const float blur = options.entersGlass ? roughness : refracted;
    if (options.transmits)
        add(Transmitted, lobes.transmitted, blur, alphasOf(blur));
}

void Bsdf::add(Lobe::Kind kind, glm::vec3 share, float roughness, glm::vec2 alphas)
{
    using enum Lobe::Kind;
    const float size = glsl::largest(share);
    if (!(size > 1e-5F))
        return;
    m_albedo += share;
    Lobe& lobe = m_lobes[m_lobeCount++];
    lobe = {kind, kind == Transmitted || kind == Exit, roughness, alphas, share, size};
    const auto tableEntry = [&](int table) {
        return glsl::tableEntry(table, glm::dot(m_eye, frameOf(lobe)[2]), roughness);
    };
    if (kind == Sheen) {
        lobe.color /= std::max(tableEntry(1).x, 1e-3F);
    } else if (kind == Specular || kind == Coat || (kind == Transmitted && m_indexRatio == 1)) {
        // Rays that a second microfacet would stop are lost, so those that get away carry the lobe's whole share.
        const glm::vec2 escaping = tableEntry(0);
        lobe.color /= escaping.x + escaping.y;
    }
    if (kind == Specular || kind == Coat) {
        lobe.isSharp = alphas.x <= maxSharpRoughness * maxSharpRoughness;
        // A faint reflection of a lamp is still bright, so it needs more rays than its share. The rougher it is, the
        // better the rays towards the lamps find it.
        lobe.chance = glm::mix(std::sqrt(size) * std::sqrt(std::sqrt(size)), size,
                               glm::smoothstep(maxSharpRoughness, 0.45F, roughness));
    }
}

bool Bsdf::showsClearImage() const
{
    constexpr float maxClearRoughness = 0.06F;
    float clearChance = 0;
    for (const Lobe& lobe : std::span(m_lobes.data(), m_lobeCount))
        clearChance += lobe.isSharp && lobe.roughness <= maxClearRoughness ? lobe.chance : 0;
    return clearChance > 0.9F;
}

bool Bsdf::transmits() const
{
    return std::ranges::count(std::span(m_lobes.data(), m_lobeCount), Lobe::Kind::Transmitted, &Lobe::kind) > 0;
}

Bsdf::Value Bsdf::valueOf(const Lobe& lobe, glm::vec3 direction) const
{
    using enum Lobe::Kind;
    const glm::mat3& frame = frameOf(lobe);
    const float cosine = glm::dot(direction, frame[2]) * (lobe.kind == Translucent ? -1.F : 1.F);
    if (cosine <= 0)
        return {};
    if (lobe.kind == Diffuse || lobe.kind == Translucent)
        return {lobe.color * (cosine / PI), cosine / PI};
    const glm::vec3 view = m_eye * frame;
    const glm::vec3 light = direction * frame;
    const glm::vec3 half = glm::normalize(view + light);
    if (lobe.kind == Sheen)
        return {lobe.color * (glsl::sheenLobe(half.z, cosine, view.z, lobe.roughness) * cosine), 1 / (2 * PI)};
    const float facets = glsl::anisotropicDistribution(half, lobe.alphas);
    return {lobe.color * (facets * glsl::anisotropicVisibility(light, view, lobe.alphas) * cosine),
            facets * unmaskedShare(view, lobe.alphas) / (4 * view.z)};
}

Bsdf::Value Bsdf::evaluate(glm::vec3 direction) const
{
    Value sum;
    for (const Lobe& lobe : std::span(m_lobes.data(), m_lobeCount)) {
        if (lobe.isSharp)
            continue;
        const Value value = valueOf(lobe, direction);
        sum.reflected += value.reflected;
        sum.density += value.density * lobe.chance;
    }
    return sum;
}

std::optional<Bsdf::Sample> Bsdf::sampleMicrofacet(const Lobe& lobe, glm::vec2 random) const
{
    using enum Lobe::Kind;
    const glm::mat3& frame = frameOf(lobe);
    const glm::vec3 view = m_eye * frame;
    const glm::vec3 half = visibleNormal(view, lobe.alphas, random.y, pointOnCircle(random.x));
    glm::vec3 light = glm::reflect(-view, half);
    const auto sampled = [&](float weight) {
        return Sample{glm::normalize(frame * light), lobe.color * weight, 0, light.z < 0, lobe.roughness};
    };

    if (lobe.kind == Exit || (lobe.kind == Transmitted && m_indexRatio != 1)) {
        const glm::vec3 bent = glm::refract(-view, half, m_indexRatio);
        const float headOn = (m_indexRatio - 1) * (m_indexRatio - 1) / ((m_indexRatio + 1) * (m_indexRatio + 1));
        // Schlick's approximation takes the angle in the thinner medium. On the way in, the shares already hold it.
        const float mirrored = lobe.kind == Exit ? glsl::fresnel(glm::vec3(headOn), -glm::dot(bent, half)).x : 0;
        if (bent != glm::vec3(0) && m_exitChoice >= mirrored)
            light = {bent.x, bent.y, -std::abs(bent.z)};
        else
            light.z = std::abs(light.z);
        Sample sample = sampled(1);
        sample.isRare = bent != glm::vec3(0) && !sample.isThrough;
        return sample;
    }
    if (light.z <= 0)
        return std::nullopt;
    const float weight = unshadowedShare(light, view, lobe.alphas);
    // A thin wall lets the mirror image of the reflected ray through.
    if (lobe.kind == Transmitted)
        light.z = -light.z;
    return sampled(weight);
}

std::optional<Bsdf::Sample> Bsdf::sample(glm::vec2 random) const
{
    using enum Lobe::Kind;
    if (m_lobeCount == 0)
        return std::nullopt;
    if (const Lobe& only = m_lobes[0]; m_lobeCount == 1 && only.kind == Diffuse) {
        const glm::vec3 direction = cosineDirection({random.y, random.x});
        return Sample{m_frame * direction, only.color, direction.z / PI, false, 1};
    }
    // The number that chooses a lobe is stretched and used again, which keeps the rays of each lobe evenly spread.
    const Lobe* lobe = m_lobes.data();
    for (; lobe != &m_lobes[m_lobeCount - 1] && random.x >= lobe->chance; ++lobe)
        random.x -= lobe->chance;
    random.x = std::min(random.x / lobe->chance, belowOne);

    Sample sampled{{}, {}, 0, lobe->kind == Translucent, lobe->roughness};
    if (lobe->kind == Diffuse || lobe->kind == Translucent) {
        sampled.direction = m_frame * cosineDirection({random.y, random.x}) * (sampled.isThrough ? -1.F : 1.F);
    } else if (lobe->kind == Sheen) {
        sampled.direction = m_frame * glm::vec3(std::sqrt(1 - random.y * random.y) * pointOnCircle(random.x), random.y);
    } else if (const std::optional<Sample> mirrored = sampleMicrofacet(*lobe, random)) {
        sampled = *mirrored;
    } else {
        return std::nullopt;
    }
    if (lobe->isSharp) {
        sampled.weight /= lobe->chance;
        sampled.isRare = sampled.isRare || (!sampled.isThrough && transmits());
        return sampled;
    }
    const Value value = evaluate(sampled.direction);
    if (!(value.density > 0))
        return std::nullopt;
    sampled.weight = value.reflected / value.density;
    sampled.density = value.density;
    return sampled;
}

} // namespace patina
