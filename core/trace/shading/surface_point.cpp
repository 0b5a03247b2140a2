#include "core/trace/shading/surface_point.h"

namespace patina {

namespace glsl {
// clang-format off
#include "resources/shaders/shared/texture_combiners.glsl"
#include "resources/shaders/shared/cortona.glsl"
#include "resources/shaders/shared/generated_coordinates.glsl"
#include "resources/shaders/shared/hatch_patterns.glsl"
#include "resources/shaders/shared/normal_mapping.glsl"
// clang-format on
} // namespace glsl

namespace {

glsl::Combiner numbersOf(const Combiner& combiner)
{
    return {static_cast<int>(combiner.colorMode),   static_cast<int>(combiner.alphaMode),
            static_cast<int>(combiner.colorSource), static_cast<int>(combiner.alphaSource),
            static_cast<int>(combiner.function),    static_cast<int>(combiner.backFactor),
            static_cast<int>(combiner.foreFactor)};
}

glm::vec3 unitOr(glm::vec3 vector, glm::vec3 otherwise)
{
    const float squared = glm::dot(vector, vector);
    if (squared > 1e-30F && squared < 1e30F)
        return vector * (1 / std::sqrt(squared));
    // The square of a tiny or huge vector does not fit into a float.
    const double length = glm::length(glm::dvec3(vector));
    return length > 0 && std::isfinite(length) ? glm::vec3(glm::dvec3(vector) / length) : otherwise;
}

/// Shape component, 12.2.3.
const glsl::Surface& sideOf(const TracedItem& item, bool isBack)
{
    return isBack && item.material->back && !item.mesh->solid ? *item.material->back : item.material->front;
}

/// Applies a material's textures at one hit, as texture_stages.glsl does.
class Texturer {
public:
    Texturer(const TracedItem& item, const RayHit& hit, bool isBack, glm::vec3 eye, const glm::mat4& toEye)
        : m_item(item), m_mesh(*item.mesh), m_material(*item.material), m_hit(hit), m_isBack(isBack), m_eye(eye),
          m_toEye(toEye)
    {
    }

    /// Shape component, 12.4.10.
    void applyVertexColors(glsl::Surface& surface) const
    {
        if (m_mesh.colors.empty())
            return;
        const glm::vec4 color = m_hit.blend(m_mesh, m_mesh.colors);
        surface.color = {glm::vec3(color), m_mesh.colorsHaveAlpha ? color.a : surface.color.a};
    }

    /// Call this before applyMaps, which changes what the combiners read.
    void applyColor(glsl::Surface& surface) const
    {
        glm::vec4 color = surface.color;
        glsl::Passes passes{{0, 0, 0, 1}, glm::vec4(1), 1};
        for (const TracedStage& stage : m_material.stages) {
            if (m_material.passWeights)
                color = glsl::applyPass(passes, numbersOf(stage.combiner), texelOf(stage), surface.color,
                                        *m_material.passWeights, false);
            else if (stage.use == TextureSlot::Use::Color)
                color =
                    glsl::combineStage(numbersOf(stage.combiner), texelOf(stage), color, surface, m_material.factor);
        }
        surface.color = color;
        if (m_material.passWeights)
            addUnlitPasses(surface, glsl::mixedTextures(passes), m_material.passWeights->y);
    }

    void applyMaps(glsl::Surface& surface) const
    {
        using enum TextureSlot::Use;
        const glm::vec3 smoothNormal = surface.normal;
        for (const TracedStage& stage : m_material.stages) {
            if (stage.use == Color || m_material.passWeights)
                continue;
            glm::vec4 texel = texelOf(stage);
            if (stage.use == Occlusion)
                surface.occlusion = glm::mix(1.F, texel.r, surface.occlusionStrength);
            else if (stage.use == Normal)
                surface.normal = bumpedNormal(stage, surface, texel, surface.normalScale).value_or(smoothNormal);
            else if (stage.use == LayerNormal)
                texel = {bumpedNormal(stage, surface, texel, 1).value_or(smoothNormal), 0};
            for (const auto& [member, firstChannel] : stage.targets) {
                float* values = member.in(surface);
                for (int i = 0; i < member.width; ++i)
                    values[i] = texel[firstChannel + i] * (stage.use == Multiply ? values[i] : 1);
            }
        }
    }

private:
    /// Cortona shows the textures unlit by the share of the material's transparency.
    void addUnlitPasses(glsl::Surface& surface, glm::vec3 textures, float share) const
    {
        if (m_material.shading == Shading::Unlit)
            surface.color = {glm::mix(glm::vec3(surface.color), textures, share), surface.color.a};
        surface.emissiveColor = glm::mix(surface.emissiveColor, textures, share);
        surface.occlusion *= 1 - share;
    }

    glm::vec4 texelOf(const TracedStage& stage) const { return stage.sampler.at(coordinatesOf(stage, m_hit)); }

    glm::vec3 coordinatesOf(const TracedStage& stage, const RayHit& at) const
    {
        if (stage.source != CoordinateSource::Given)
            return stage.transform * glm::vec4(generatedAt(stage, at), 1);
        const std::vector<glm::vec3>& points = m_mesh.textureCoordinates[stage.set].points;
        return stage.transform * glm::vec4(points.empty() ? glm::vec3(0) : at.blend(m_mesh, points), 1);
    }

    glm::vec3 generatedAt(const TracedStage& stage, const RayHit& at) const
    {
        constexpr glm::vec3 ahead(0, 0, 1);
        const glm::vec3 position = at.blend(m_mesh, m_mesh.positions);
        const glm::vec3 normal = m_mesh.normals.empty() ? ahead : unitOr(at.blend(m_mesh, m_mesh.normals), ahead);
        const glm::mat3 turn(m_toEye);
        const glsl::GeneratorInput point{m_toEye * (m_item.toWorld * glm::vec4(position, 1)),
                                         unitOr(turn * (m_item.normalToWorld * normal), ahead) *
                                             (m_isBack ? -1.F : 1.F),
                                         unitOr(turn * m_eye, ahead), position, normal};
        return glsl::generatedCoordinates(static_cast<int>(stage.source), point, stage.generatorParameters[0],
                                          stage.generatorParameters[1]);
    }

    /// The directions in which a stage's s and t grow.
    glm::mat2x3 axesOf(const TracedStage& stage, const glsl::Surface& surface) const
    {
        if (!m_mesh.tangents.empty())
            return glsl::tangentsOfVertex(surface.meshNormal, surface.meshTangent) *
                   glm::inverse(glm::mat2(stage.transform));
        const auto cornerAt = [&](glm::vec2 weights) {
            return glm::vec2(coordinatesOf(stage, {m_hit.item, m_hit.triangle, weights, 0}));
        };
        const auto [a, b, c] = m_item.cornersOf(m_hit.triangle);
        const glm::vec2 first = cornerAt({0, 0});
        return glm::mat2x3(b - a, c - a) * glm::inverse(glm::mat2(cornerAt({1, 0}) - first, cornerAt({0, 1}) - first));
    }

    std::optional<glm::vec3> bumpedNormal(const TracedStage& stage, const glsl::Surface& surface, glm::vec3 texel,
                                          float scale) const
    {
        const glm::vec3 normal = glsl::mappedNormal(surface.meshNormal, axesOf(stage, surface), texel, scale);
        if (!std::isfinite(normal.x + normal.y + normal.z))
            return std::nullopt;
        return m_isBack ? -normal : normal;
    }

    const TracedItem& m_item;
    const Mesh& m_mesh;
    const TracedMaterial& m_material;
    const RayHit& m_hit;
    bool m_isBack;
    glm::vec3 m_eye;
    const glm::mat4& m_toEye;
};

/// Rounding grows with the coordinates that went into a position. Only its part along the normal matters, but the test
/// of a ray against a large triangle has an error in every direction.
float marginOf(const std::array<glm::vec3, 3>& corners, glm::vec3 shift, glm::vec3 normal)
{
    const glm::vec3 reach =
        glm::max(glm::max(glm::abs(corners[0]), glm::abs(corners[1])), glm::abs(corners[2])) + glm::abs(shift);
    return 2e-6F * glm::dot(glm::abs(normal), reach) + 3e-7F * glsl::largest(reach);
}

} // namespace

std::array<glm::vec3, 3> TracedItem::cornersOf(std::uint32_t triangle) const
{
    const std::uint32_t* corners = &mesh->indices[3 * static_cast<std::size_t>(triangle)];
    const auto placed = [&](std::uint32_t index) { return glm::vec3(toWorld * glm::vec4(mesh->positions[index], 1)); };
    return {placed(corners[0]), placed(corners[1]), placed(corners[2])};
}

bool TracedItem::isMetFromBehind(const RayHit& hit, const Ray& ray) const
{
    const auto [a, b, c] = cornersOf(hit.triangle);
    return (glm::dot(glm::cross(b - a, c - a), ray.direction) > 0) != isMirrored;
}

SurfacePoint::SurfacePoint(const TracedItem& hitItem, const RayHit& hit, glm::vec3 towardsEye, const glm::mat4& toEye)
    : item(hitItem), material(*item.material), eye(towardsEye), surface(material.front)
{
    const Mesh& mesh = *item.mesh;
    const std::array<glm::vec3, 3> corners = item.cornersOf(hit.triangle);
    const glm::vec3 first = corners[1] - corners[0];
    const glm::vec3 second = corners[2] - corners[0];
    position = corners[0] + first * hit.weights.x + second * hit.weights.y;
    const glm::vec3 front = unitOr(item.isMirrored ? glm::cross(second, first) : glm::cross(first, second), eye);
    isBack = glm::dot(front, eye) < 0;
    faceNormal = isBack ? -front : front;
    margin = marginOf(corners, item.toWorld[3], front);

    if (const glsl::Surface& side = sideOf(item, isBack); &side != &material.front)
        surface = side;
    const Texturer texturer(item, hit, isBack, eye, toEye);
    texturer.applyVertexColors(surface);
    surface.meshNormal =
        mesh.normals.empty() ? front : unitOr(item.normalToWorld * hit.blend(mesh, mesh.normals), front);
    surface.normal = surface.clearcoatNormalTexture = isBack ? -surface.meshNormal : surface.meshNormal;
    if (!mesh.tangents.empty()) {
        const glm::vec4 tangent = hit.blend(mesh, mesh.tangents);
        surface.meshTangent = {glm::mat3(item.toWorld) * glm::vec3(tangent), item.isMirrored ? -tangent.w : tangent.w};
    }
    if (!material.stages.empty()) {
        texturer.applyColor(surface);
        texturer.applyMaps(surface);
    }
    if (material.layers.empty())
        return;
    surface.layers = material.layers;
    glsl::callLayers(surface, &glsl::LayerHooks::prepare, surface, eye);
    if (surface.thickness > 0 && !material.isSolidGlass)
        surface.transmittance =
            glsl::attenuated(surface.attenuationColor, surface.attenuationDistance,
                             surface.thickness * glm::length(surface.meshNormal * glm::mat3(item.toWorld)));
}

Ray SurfacePoint::rayTowards(glm::vec3 direction, bool isThrough) const
{
    constexpr float leastCosine = 0.004F;
    const glm::vec3 side = isThrough ? -faceNormal : faceNormal;
    if (const float cosine = glm::dot(direction, side); cosine < leastCosine)
        direction = glm::normalize(direction + side * (leastCosine - cosine));
    return {position + side * margin, direction};
}

float coverageAt(const TracedItem& item, const RayHit& hit, bool isBack, glm::vec3 eye, const glm::mat4& toEye)
{
    const TracedMaterial& material = *item.material;
    if (!material.isFilled)
        return 0;
    const Texturer texturer(item, hit, isBack, eye, toEye);
    glsl::Surface surface = sideOf(item, isBack);
    texturer.applyVertexColors(surface);
    texturer.applyColor(surface);
    if (surface.color.a < material.alphaCutoff)
        return 0;
    return material.isBlended ? std::min(surface.color.a, 1.F) : 1;
}

bool isHatchedAt(const TracedMaterial& material, glm::vec2 pixel)
{
    return material.hatchStyle != 0 && glsl::isInHatch(material.hatchStyle, glm::floor(pixel));
}

} // namespace patina
