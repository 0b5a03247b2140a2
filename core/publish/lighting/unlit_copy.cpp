#include "core/publish/lighting/unlit_copy.h"

#include "core/bake/atlas_image.h"
#include "core/base/text.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/jobs/parallel.h"
#include "core/publish/draft/audience.h"
#include "core/publish/draft/made_nodes.h"
#include "core/publish/lighting/shape_shading.h"

#include <bit>
#include <deque>
#include <ranges>

namespace patina {
namespace {

constexpr int greatestAtlas = 2048;
/// The share of an atlas that its charts fill.
constexpr double atlasFill = 0.6;

/// The viewers of VRML97 fit their near plane less closely than Patina does, so an overlay must lie higher.
constexpr float liftFactor = 4;

float pixelsAcross(const TracedItem& item, const LitShape& shape)
{
    return 2 * item.mesh->bounds.transformed(item.toWorld).radius() / shape.pixelLength;
}

std::size_t probeCountFor(const TracedItem& item, const LitShape& shape)
{
    return static_cast<std::size_t>(std::clamp(2 * pixelsAcross(item, shape), 32.F, 2048.F));
}

/// The part of a large floor or wall that needs the full detail, because shadows fall there.
std::optional<Box> detailedPartOf(const Survey& survey, std::uint32_t item)
{
    return survey.isBackdrop(item) ? std::optional(survey.shadowedArea()) : std::nullopt;
}

/// One shape of an unlit copy.
struct Part {
    Part(const ViewportLight& light, const LitShape& lit)
        : shape(lit), item(light.snapshot().items[lit.item]),
          surface(item, *lit.appearance, lit.colorTexture ? Construction::LightOverlay : Construction::LightMap,
                  detailedPartOf(light.survey(), lit.item), false),
          hasBack(!item.mesh->solid && (item.material->isBlended || light.survey().showsBack(lit.item)))
    {
        item.mesh = &surface.mesh();
        probes = probesOn(item, probeCountFor(item, shape));
    }

    const LitShape& shape;
    TracedItem item;
    BakeSurface surface;
    bool hasBack;
    std::vector<RayHit> probes;
    std::optional<TracedMaterial> averaged; ///< The material with each repeating map at its mean.
    std::unique_ptr<ShapeShading> shading;
};

/// One entry of a MultiTexture, with its coordinates.
struct Layer {
    NodePtr texture;
    std::string_view mode;
    TextureCoordinates coordinates;
};

class UnlitCopier {
public:
    UnlitCopier(const ViewportLight& light, std::span<const LitShape> nested, bool hasMultiTextures,
                const Progress& proceeds)
        : m_light(light), m_hasMultiTextures(hasMultiTextures), m_proceeds(proceeds)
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
        Part& first = m_parts.front();
        const bool isAlone = m_parts.size() == 1;
        const bool keepsTexture = isAlone && repeatsTooOften(first);
        if (keepsTexture)
            averageMaps(first);
        for (Part& part : m_parts) {
            const auto side = static_cast<unsigned>(std::clamp(pixelsAcross(part.item, part.shape) / 4, 8.F, 128.F));
            part.shading = std::make_unique<ShapeShading>(
                m_light, part.item, part.probes,
                m_hasMultiTextures && isAlone ? static_cast<int>(std::bit_ceil(side)) : 0);
        }
        if (const NodePtr colored = isAlone && !keepsTexture ? withVertexColors(first) : nullptr)
            return colored;
        const Atlas atlas = packedAtlas(keepsTexture);
        return !keepsTexture ? withAtlas(atlas) : m_hasMultiTextures ? withLightMap(atlas) : withOverlay(atlas);
    }

private:
    static const TextureStage& colorStageOf(const Part& part)
    {
        return *part.shape.appearance->stageFor(TextureSlot::Use::Color);
    }

    static bool repeatsTooOften(const Part& part)
    {
        if (!part.shape.colorTexture || part.item.material->isGlass || part.item.material->front.color.a < 1)
            return false;
        const TextureStage& stage = colorStageOf(part);
        const QSize size = stage.texture.images.front()->size;
        const double texels = texelsOn(*part.item.mesh, stage);
        const double pixels = areaOf(*part.item.mesh, part.item.toWorld) / std::pow(part.shape.pixelLength, 2);
        // A metal's colour is in its reflections, which a light map would not show.
        const glsl::Surface& surface = part.item.material->front;
        const bool isMetal = surface.metallic > 0.5F && part.shape.appearance->stages.size() == 1;
        // Only an atlas shows a normal map, which is worth some blur.
        const double mostInAtlas =
            part.shape.appearance->tangentStage() ? 4.0 * greatestAtlas * greatestAtlas : 512 * 512;
        return !isMetal && texels > 2.0 * size.width() * size.height() && std::min(texels, pixels) > mostInAtlas;
    }

    static void averageMaps(Part& part)
    {
        ResolvedAppearance plain = *part.shape.appearance;
        std::erase_if(plain.stages, [](const TextureStage& stage) {
            return stage.slot->use == TextureSlot::Use::Normal || stage.slot->use == TextureSlot::Use::LayerNormal;
        });
        for (TextureStage& stage : plain.stages) {
            if (stage.slot->use != TextureSlot::Use::Occlusion && !stage.texture.isCube())
                stage.texture = {{meanImageOf(*stage.texture.images.front())}};
        }
        part.item.material = &part.averaged.emplace(plain, *part.item.mesh);
    }

    /// The side of an atlas that shows all that the picture, or else the shape's own textures, can show.
    int atlasSideFor(const std::vector<UnwrappedMesh>& meshes, bool keepsTexture) const
    {
        const Part& first = m_parts.front();
        double area = 0;
        for (const UnwrappedMesh& mesh : meshes) {
            for (const Chart& chart : mesh.charts)
                area += chart.area();
        }
        double ownTexels = 0;
        for (const TextureStage& stage : first.shape.appearance->stages)
            ownTexels = std::max(
                ownTexels, keepsTexture ? 0 : texelsOn(*first.item.mesh, stage) * static_cast<double>(meshes.size()));
        const double pixels = area / std::pow(first.shape.pixelLength, 2);
        // Light alone is smoother than a texture, and smoother still with no shadows and no reflections in it.
        const bool holdsReflections = first.shading->cube().empty() && !keepsTexture;
        const double texels = std::clamp(ownTexels,
                                         pixels / (m_light.hasShadows() ? 3
                                                   : holdsReflections   ? 8
                                                                        : 48),
                                         pixels);
        const double side = std::clamp(std::sqrt(texels / atlasFill), 16.0, double{greatestAtlas});
        return 1 << std::lround(std::log2(side));
    }

    /// The backs come first, from the outside in, and then the fronts from the inside out.
    Atlas packedAtlas(bool keepsTexture)
    {
        std::deque<std::pair<const Part*, bool>> order;
        for (const Part& part : std::views::reverse(m_parts)) {
            order.emplace_back(&part, false);
            if (part.hasBack)
                order.emplace_front(&part, true);
        }
        std::map<const Part*, UnwrappedMesh> charts;
        std::vector<Atlas::Side> sides;
        std::vector<UnwrappedMesh> meshes;
        for (const auto& [part, isBack] : order) {
            if (!charts.contains(part))
                charts[part] = part->surface.unwrap(m_proceeds);
            sides.push_back({&part->surface, isBack, 0});
            meshes.push_back(charts[part]);
        }
        const int side = atlasSideFor(meshes, keepsTexture);
        return {std::move(sides), std::move(meshes), side, greatestAtlas};
    }

    const Part& partOf(const Atlas::Side& side) const
    {
        return *std::ranges::find(m_parts, side.surface, [](const Part& part) { return &part.surface; });
    }

    /// The base colours and the gains, for each place of the atlas.
    std::array<std::vector<glm::vec4>, 2> samplesIn(const Atlas& atlas) const
    {
        constexpr std::array offsets{glm::vec2(-0.3, -0.1), glm::vec2(0.3, 0.1), glm::vec2(0.1, -0.3),
                                     glm::vec2(-0.1, 0.3)};
        // A large atlas is about as fine as the textures, so fewer samples do.
        const auto used = std::span(offsets).first(atlas.size() > 1024 ? 2 : 4);
        const std::size_t places = static_cast<std::size_t>(atlas.size()) * atlas.size();
        std::array samples{std::vector<glm::vec4>(places),
                           std::vector<glm::vec4>(m_parts.front().shading->hasGain() ? places : 0)};
        inParallel(atlas.texels().size(), 4096, m_proceeds, [&](std::size_t begin, std::size_t end) {
            for (const Atlas::Texel& texel : std::span(atlas.texels()).subspan(begin, end - begin)) {
                const Atlas::Side& side = atlas.sideOf(texel);
                for (const glm::vec2 offset : used) {
                    const ShapeShading::Sample sample =
                        partOf(side).shading->at(atlas.hitOf(texel, offset), side.isBack);
                    samples[0][texel.place] += sample.base / static_cast<float>(used.size());
                    if (!samples[1].empty())
                        samples[1][texel.place] += glm::vec4(sample.gain, 1) / static_cast<float>(used.size());
                }
            }
        });
        return samples;
    }

    /// Appends one side of a part, with a vertex for each corner, in the coordinates of the first part. Returns the
    /// position among the part's indices that each new vertex comes from.
    std::vector<std::uint32_t> addSide(Mesh& joined, const Part& part, bool isBack) const
    {
        const Mesh& mesh = *part.item.mesh;
        const bool isFirst = &part == &m_parts.front();
        const glm::mat4 toFirst =
            isFirst ? glm::mat4(1) : glm::inverse(m_parts.front().item.toWorld) * part.item.toWorld;
        const bool isTurned = isBack != (glm::determinant(toFirst) < 0);
        std::vector<std::uint32_t> corners;
        for (std::uint32_t i = 0; i < mesh.indices.size(); ++i) {
            const std::uint32_t vertex = mesh.indices[corners.emplace_back(isTurned ? i / 3 * 3 + 2 - i % 3 : i)];
            joined.indices.push_back(static_cast<std::uint32_t>(joined.positions.size()));
            joined.positions.emplace_back(toFirst * glm::vec4(mesh.positions[vertex], 1));
            // Only a shape that is alone needs its normals, for a cube or an overlay.
            if (!mesh.normals.empty() && m_parts.size() == 1)
                joined.normals.push_back(mesh.normals[vertex] * (isBack ? -1.F : 1.F));
        }
        joined.solid = joined.solid && (mesh.solid || part.hasBack);
        return corners;
    }

    /// The mesh of an atlas's sides. Its first coordinates are the atlas's, and its second the colour texture's.
    Mesh meshOf(const Atlas& atlas) const
    {
        Mesh joined;
        joined.textureCoordinates.resize(2);
        for (std::size_t side = 0; side < atlas.sides().size(); ++side) {
            const Part& part = partOf(atlas.sides()[side]);
            const std::vector<glm::vec2> inAtlas = atlas.cornersOf(side);
            for (const std::uint32_t corner : addSide(joined, part, atlas.sides()[side].isBack)) {
                joined.textureCoordinates[0].points.emplace_back(inAtlas[corner] / static_cast<float>(atlas.size()), 0);
                if (!part.averaged)
                    continue;
                const Mesh& mesh = *part.item.mesh;
                const TextureStage& stage = colorStageOf(part);
                const glm::vec3 point =
                    mesh.textureCoordinates[coordinateSetFor(stage, mesh)].points[mesh.indices[corner]];
                joined.textureCoordinates[1].points.emplace_back(glm::vec2(stage.transform * glm::vec4(point, 1)), 0);
            }
        }
        return joined;
    }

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
    NodePtr withVertexColors(const Part& part) const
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
            const bool isFine =
                part.shape.appearance->stages.empty() &&
                static_cast<float>(mesh.positions.size()) > std::pow(pixelsAcross(part.item, part.shape), 2.F) / 8;
            if (!isFine && std::sqrt(squares / static_cast<float>(part.probes.size())) > 2.F / 255)
                return nullptr;
            for (const std::uint32_t corner : addSide(colored, part, isBack))
                colored.colors.push_back(sharedAt(corner));
        }
        return shapeOf(std::move(colored),
                       part.shading->cube().empty() ? std::vector<Layer>() : std::vector{cubeLayer("ADD")});
    }

    NodePtr withAtlas(const Atlas& atlas) const
    {
        auto [bases, gains] = samplesIn(atlas);
        const Mesh mesh = meshOf(atlas);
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
    std::vector<glm::vec4> factorsIn(const Atlas& atlas) const
    {
        const glm::vec4 mean(glm::max(m_parts.front().surface.meanTexel(), 0.02F), 1);
        std::vector<glm::vec4> factors = samplesIn(atlas)[0];
        for (glm::vec4& factor : factors)
            factor /= mean;
        return factors;
    }

    /// The factors of the atlas's texels, from the darkest to the brightest.
    static std::vector<glm::vec3> sortedFactors(const Atlas& atlas, const std::vector<glm::vec4>& factors)
    {
        std::vector<glm::vec3> sorted;
        for (const Atlas::Texel& texel : atlas.texels())
            sorted.emplace_back(factors[texel.place]);
        std::ranges::sort(sorted, {}, luminanceOf);
        return sorted;
    }

    NodePtr ownTextureTimes(glm::vec3 factor) const
    {
        const Part& part = m_parts.front();
        const auto multiplied = [&](glm::vec4 color) { return color * glm::vec4(factor, 1); };
        return factor == glm::vec3(1)
                   ? part.shape.colorTexture
                   : recoloredTexture(*part.shape.colorTexture, *colorStageOf(part).texture.images.front(), multiplied);
    }

    /// A light map can only darken, because view3dscene cannot draw MODULATE2X. So brighter light goes into the
    /// texture.
    NodePtr withLightMap(const Atlas& atlas) const
    {
        std::vector<glm::vec4> factors = factorsIn(atlas);
        const std::vector<glm::vec3> sorted = sortedFactors(atlas, factors);
        const float gain = std::max(std::ceil(8 * glsl::largest(sorted[sorted.size() * 98 / 100]) - 0.1F) / 8, 1.F);
        for (glm::vec4& factor : factors)
            factor = {glm::vec3(factor) / gain, 1};
        const Mesh mesh = meshOf(atlas);
        std::vector<Layer> layers{
            {ownTextureTimes(glm::vec3(gain)), "MODULATE", mesh.textureCoordinates[1]},
            {textureOfPixels(paddedImageOf(atlas, std::move(factors))), "MODULATE", mesh.textureCoordinates[0]}};
        if (!m_parts.front().shading->cube().empty())
            layers.push_back(cubeLayer("ADD"));
        return shapeOf(mesh, std::move(layers));
    }

    /// The texture gets the brightest light, and a second mesh above it takes away what the rest lacks.
    NodePtr withOverlay(const Atlas& atlas) const
    {
        const Part& part = m_parts.front();
        const Image& image = *colorStageOf(part).texture.images.front();
        std::vector<glm::vec4> colors = factorsIn(atlas);
        const std::vector<glm::vec3> sorted = sortedFactors(atlas, colors);
        // An overlay would also cover the holes of a texture.
        const bool needsOverlay =
            !image.isTranslucent && luminanceOf(sorted[sorted.size() / 200]) < 0.95F * luminanceOf(sorted.back());
        const glm::vec3 factor = glm::max(sorted[sorted.size() * (needsOverlay ? 95 : 60) / 100], 0.01F);
        const Mesh mesh = meshOf(atlas);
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
    std::deque<Part> m_parts;
};

} // namespace

bool isShadowed(const ViewportLight& light, const LitShape& shape)
{
    if (!light.hasShadows() || shape.appearance->shading == Shading::Unlit)
        return false;
    const Part part(light, shape);
    return std::ranges::any_of(part.probes, [&](const RayHit& probe) {
        const SurfacePoint point = light.pointAt(part.item, probe, false);
        ViewportLight::Sight sight = light.sightOf(point);
        const glm::vec3 shadowed = light.lightOn(point.surface, point.material.shading, sight);
        sight.shadowed = nullptr;
        return glsl::largest(light.lightOn(point.surface, point.material.shading, sight) - shadowed) > 0.04F;
    });
}

NodePtr unlitCopyOf(const ViewportLight& light, std::span<const LitShape> nested, bool hasMultiTextures,
                    const Progress& proceeds)
{
    return UnlitCopier(light, nested, hasMultiTextures, proceeds).make();
}

} // namespace patina
