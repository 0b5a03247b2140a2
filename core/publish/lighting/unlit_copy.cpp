#include "core/publish/lighting/unlit_copy.h"

#include "core/bake/atlas_image.h"
#include "core/base/text.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/publish/draft/audience.h"
#include "core/publish/draft/made_nodes.h"
#include "core/publish/lighting/shading_atlas.h"

#include <bit>

namespace patina {
namespace {

/// The viewers of VRML97 fit their near plane less closely than Patina does, so an overlay must lie higher.
constexpr float liftFactor = 4;

/// One entry of a MultiTexture, with its coordinates.
struct Layer {
    NodePtr texture;
    std::string_view mode;
    TextureCoordinates coordinates;
};

class UnlitCopier {
public:
    UnlitCopier(const ViewportLight& light, std::span<const LitShape> nested, bool hasMultiTextures, Mipmaps& mipmaps,
                const Progress& proceeds)
        : m_light(light), m_hasMultiTextures(hasMultiTextures), m_proceeds(proceeds), m_mipmaps(mipmaps)
    {
        for (const LitShape& shape : nested) {
            if (m_parts.emplace_back(light, shape).probes.empty())
                m_parts.pop_back();
        }
    }

    NodePtr make()
    {
        if (m_parts.empty())
            return nullptr;
        LitPart& first = m_parts.front();
        const bool isAlone = m_parts.size() == 1;
        const bool keepsTexture = isAlone && first.repeatsTooOften();
        if (keepsTexture)
            first.averageMaps();
        for (LitPart& part : m_parts) {
            const auto side = static_cast<unsigned>(std::clamp(part.pixelsAcross() / 4, 8.F, 128.F));
            part.shading = std::make_unique<ShapeShading>(
                m_light, part.item, part.probes,
                m_hasMultiTextures && isAlone ? static_cast<int>(std::bit_ceil(side)) : 0);
        }
        if (const NodePtr colored = isAlone && !keepsTexture ? withVertexColors(first) : nullptr)
            return colored;
        const ShadingAtlas atlas(m_parts, keepsTexture, m_light.hasShadows(), m_proceeds);
        if (keepsTexture)
            return m_hasMultiTextures ? withLightMap(atlas) : withOverlay(atlas);
        for (LitPart& part : m_parts)
            part.filterMaps(atlas.texelLength(), m_mipmaps);
        return withAtlas(atlas);
    }

private:
    Layer cubeLayer(std::string_view mode) const
    {
        const NodePtr cube = Node::make("ComposedCubeMapTexture");
        for (const Face face : allFaces)
            cube->set(Id::of(nameOf(face).toStdString() + "Texture"),
                      Value::ofNode(textureOfPixels(m_parts.front().shading->cube()[static_cast<std::size_t>(face)])));
        const NodePtr generator = Node::make("TextureCoordinateGenerator");
        generator->set("mode", Value::ofString(std::string(worldReflectionMode)));
        return {cube, mode, {{}, {}, generator}};
    }

    NodePtr shapeOf(Mesh mesh, std::vector<Layer> layers) const
    {
        if (const QImage& rim = m_parts.front().shading->rim(); !rim.isNull())
            layers.push_back({textureOfPixels(rim), "ADD", {{}, {}, Node::make("TextureCoordinateGenerator")}});
        if (m_parts.front().shading->cube().empty())
            mesh.normals.clear();
        mesh.textureCoordinates.clear();
        Value::Nodes textures;
        Value::Strings modes;
        for (Layer& layer : layers) {
            mesh.textureCoordinates.push_back(std::move(layer.coordinates));
            textures.push_back(layer.texture);
            // The second word is for the alpha.
            modes.push_back(layer.mode == "MODULATE" ? "MODULATE" : concat(layer.mode, " / MODULATE"));
        }
        if (layers.empty() || (layers.size() == 1 && layers.front().mode == "MODULATE"))
            return unlitShapeOf(compactFaceSetOf(mesh), layers.empty() ? nullptr : textures.front());
        const NodePtr several = Node::make("MultiTexture");
        several->set("texture", Value(std::move(textures)));
        several->set("mode", Value(std::move(modes)));
        return unlitShapeOf(compactFaceSetOf(mesh), several);
    }

    /// Returns null if colours at the vertices are not enough.
    NodePtr withVertexColors(const LitPart& part) const
    {
        const TracedMaterial& material = *part.item.material;
        if (material.isBlended || material.isGlass || material.hasHoles() || part.shading->hasGain())
            return nullptr;
        const Mesh& mesh = *part.item.mesh;
        const auto colorAt = [&](std::uint32_t corner, bool isBack) {
            // Right at a corner, a shadow ray could start inside a neighbouring face.
            constexpr std::array weights{glm::vec2(0.01), glm::vec2(0.98, 0.01), glm::vec2(0.01, 0.98)};
            return part.shading->at({0, corner / 3, weights.at(corner % 3), 0}, isBack).base;
        };
        // A vertex has one colour, even where a texture or a shadow changes sharply between its triangles.
        std::vector<std::uint32_t> cornerOf(mesh.positions.size());
        for (std::uint32_t corner = 0; corner < mesh.indices.size(); ++corner)
            cornerOf[mesh.indices[corner]] = corner;
        Mesh colored;
        for (const bool isBack : part.hasBack ? std::vector{false, true} : std::vector{false}) {
            std::vector<glm::vec4> colors(mesh.positions.size(), glm::vec4(0));
            const auto sharedAt = [&](std::uint32_t corner) {
                const std::uint32_t vertex = mesh.indices[corner];
                if (colors[vertex].a == 0)
                    colors[vertex] = glm::round(colorAt(cornerOf[vertex], isBack) * 255.F) / 255.F;
                return colors[vertex];
            };
            float squares = 0;
            for (const RayHit& probe : part.probes) {
                const std::uint32_t first = 3 * probe.triangle;
                const glm::vec4 blended = sharedAt(first) * (1 - probe.weights.x - probe.weights.y) +
                                          sharedAt(first + 1) * probe.weights.x + sharedAt(first + 2) * probe.weights.y;
                squares += std::pow(glsl::largest(glm::abs(blended - part.shading->at(probe, isBack).base)), 2.F);
            }
            // A mesh that is finer than the picture has no better use for an atlas.
            const bool isFine = part.shape.appearance->stages.empty() &&
                                static_cast<float>(mesh.positions.size()) > std::pow(part.pixelsAcross(), 2.F) / 8;
            if (!isFine && std::sqrt(squares / static_cast<float>(part.probes.size())) > 2.F / 255)
                return nullptr;
            for (const std::uint32_t corner : appendSide(colored, m_parts, part, isBack))
                colored.colors.push_back(sharedAt(corner));
        }
        return shapeOf(std::move(colored),
                       part.shading->cube().empty() ? std::vector<Layer>() : std::vector{cubeLayer("ADD")});
    }

    NodePtr withAtlas(const ShadingAtlas& atlas) const
    {
        auto [bases, gains] = atlas.samples(m_proceeds);
        const Mesh mesh = atlas.mesh();
        const TextureCoordinates& inAtlas = mesh.textureCoordinates[0];
        const NodePtr base = textureOfPixels(paddedImageOf(atlas, std::move(bases)));
        if (!gains.empty())
            return shapeOf(mesh, {cubeLayer("MODULATE"),
                                  {textureOfPixels(paddedImageOf(atlas, std::move(gains))), "MODULATE", inAtlas},
                                  {base, "ADD", inAtlas}});
        std::vector<Layer> layers{{base, "MODULATE", inAtlas}};
        if (!m_parts.front().shading->cube().empty())
            layers.push_back(cubeLayer("ADD"));
        return shapeOf(mesh, std::move(layers));
    }

    /// By how much the light multiplies the shape's own texture, for each place of the atlas.
    std::vector<glm::vec4> factorsIn(const ShadingAtlas& atlas) const
    {
        const glm::vec4 mean(glm::max(m_parts.front().surface.meanTexel(), 0.02F), 1);
        std::vector<glm::vec4> factors = atlas.samples(m_proceeds)[0];
        for (glm::vec4& factor : factors)
            factor /= mean;
        return factors;
    }

    /// The factors of the atlas's texels, from the darkest to the brightest.
    static std::vector<glm::vec3> sortedFactors(const ShadingAtlas& atlas, const std::vector<glm::vec4>& factors)
    {
        std::vector<glm::vec3> sorted;
        for (const Atlas::Texel& texel : atlas.texels())
            sorted.emplace_back(factors[texel.place]);
        std::ranges::sort(sorted, {}, luminanceOf);
        return sorted;
    }

    NodePtr ownTextureTimes(glm::vec3 factor) const
    {
        const LitPart& part = m_parts.front();
        const auto multiplied = [&](glm::vec4 color) { return color * glm::vec4(factor, 1); };
        return factor == glm::vec3(1)
                   ? part.shape.colorTexture
                   : recoloredTexture(*part.shape.colorTexture, *part.colorStage().texture.images.front(), multiplied);
    }

    /// A light map can only darken, because view3dscene cannot draw MODULATE2X. So brighter light goes into the
    /// texture.
    NodePtr withLightMap(const ShadingAtlas& atlas) const
    {
        std::vector<glm::vec4> factors = factorsIn(atlas);
        const std::vector<glm::vec3> sorted = sortedFactors(atlas, factors);
        const float gain = std::max(std::ceil(8 * glsl::largest(sorted[sorted.size() * 98 / 100]) - 0.1F) / 8, 1.F);
        for (glm::vec4& factor : factors)
            factor = {glm::vec3(factor) / gain, 1};
        const Mesh mesh = atlas.mesh();
        std::vector<Layer> layers{
            {ownTextureTimes(glm::vec3(gain)), "MODULATE", mesh.textureCoordinates[1]},
            {textureOfPixels(paddedImageOf(atlas, std::move(factors))), "MODULATE", mesh.textureCoordinates[0]}};
        if (!m_parts.front().shading->cube().empty())
            layers.push_back(cubeLayer("ADD"));
        return shapeOf(mesh, std::move(layers));
    }

    /// The texture gets the brightest light, and a second mesh above it takes away what the rest lacks.
    NodePtr withOverlay(const ShadingAtlas& atlas) const
    {
        const LitPart& part = m_parts.front();
        const Image& image = *part.colorStage().texture.images.front();
        std::vector<glm::vec4> colors = factorsIn(atlas);
        const std::vector<glm::vec3> sorted = sortedFactors(atlas, colors);
        // An overlay would also cover the holes of a texture.
        const bool needsOverlay =
            !image.isTranslucent && luminanceOf(sorted[sorted.size() / 200]) < 0.95F * luminanceOf(sorted.back());
        const glm::vec3 factor = glm::max(sorted[sorted.size() * (needsOverlay ? 95 : 60) / 100], 0.01F);
        const Mesh mesh = atlas.mesh();
        NodePtr surface = shapeOf(mesh, {{ownTextureTimes(factor), "MODULATE", mesh.textureCoordinates[1]}});
        if (!needsOverlay)
            return surface;
        const glm::vec3 mean = part.surface.meanTexel() * factor;
        for (glm::vec4& color : colors) {
            const glm::vec3 wanted = glm::vec3(color) / factor;
            // Light above the texture's own needs some cover to be added with.
            const float least = std::min({wanted.r, wanted.g, wanted.b, 1.F});
            const float kept = std::clamp(
                std::min(least, 1 - glsl::largest(mean * (wanted - 1.F) / glm::max(1.F - mean, 0.05F))), 0.F, 1.F);
            color = {mean * (wanted - kept), 1 - kept};
        }
        // Each face rises along its own normal, because inner faces at a shared point could pull the overlay under.
        Mesh lifted = mesh;
        const auto lift =
            static_cast<float>(liftFactor * m_light.survey().liftOf(part.shape.item) / scaleOf(part.item.toWorld));
        for (std::size_t vertex = 0; vertex < lifted.normals.size(); ++vertex)
            lifted.positions[vertex] += lift * lifted.normals[vertex];
        const NodePtr shade = textureOfPixels(paddedImageOf(atlas, std::move(colors)));
        return groupOf("Group", {surface, shapeOf(lifted, {{shade, "MODULATE", mesh.textureCoordinates[0]}})});
    }

    const ViewportLight& m_light;
    bool m_hasMultiTextures;
    const Progress& m_proceeds;
    Mipmaps& m_mipmaps;
    LitParts m_parts;
};

} // namespace

NodePtr unlitCopyOf(const ViewportLight& light, std::span<const LitShape> nested, bool hasMultiTextures,
                    Mipmaps& mipmaps, const Progress& proceeds)
{
    return UnlitCopier(light, nested, hasMultiTextures, mipmaps, proceeds).make();
}

} // namespace patina
