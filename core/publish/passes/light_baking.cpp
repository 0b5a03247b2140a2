#include "core/publish/passes/passes.h"

#include "core/base/translation.h"
#include "core/evaluate/stage_coordinates.h"
#include "core/jobs/parallel.h"
#include "core/publish/draft/audience.h"
#include "core/publish/lighting/shape_shading.h"
#include "core/publish/lighting/unlit_copy.h"
#include "core/publish/passes/nested_shapes.h"

namespace patina {
namespace {

/// The height of the picture for which the baked images have enough pixels.
constexpr double pictureHeight = 1400;
/// All baked images together have about this many pixels at most.
constexpr double texelBudget = 16e6;

class LightBaker {
public:
    LightBaker(Draft& draft, const Progress& proceeds)
        : m_draft(draft), m_hasMultiTextures(draws(draft.viewer, Feature::MultiTextures)), m_proceeds(proceeds)
    {
    }

    void run()
    {
        forEachChoice(m_draft, [&](EvaluatedScene& scene) { bakeShown(scene); });
        for (const auto& [shape, copy] : m_copies) {
            replaceInPlace(*shape, copy ? *copy : *Node::make("Group"));
            m_draft.markAsBaked(*shape);
        }
    }

private:
    /// Whether the viewer would draw an appearance as Patina does, if no shadow falls on it.
    bool isDrawnAsItIs(const ResolvedAppearance& look, const Mesh& mesh) const
    {
        const auto isPlain = [&](const TextureStage& stage) {
            return stage.slot->use == TextureSlot::Use::Color && stage.mapping.empty();
        };
        const bool hasPlainTextures = std::ranges::all_of(look.stages, isPlain) &&
                                      (m_hasMultiTextures || look.stages.size() < 2) && !look.passWeights;
        const bool isGenerated =
            !look.stages.empty() && coordinateSourceOf(look.stages.front(), mesh) != CoordinateSource::Given;
        // In VRML97 a colour texture replaces a mesh's colours, and those have no alpha.
        const bool needsX3d =
            isGenerated || mesh.colorsHaveAlpha || (!mesh.colors.empty() && !look.stages.empty() && look.kind);
        const bool isLitAlike =
            look.shading == Shading::Unlit || (look.shading == Shading::Phong && m_draft.tone.isOff());
        return isLitAlike && hasPlainTextures && !look.back && (m_hasMultiTextures || !needsX3d);
    }

    bool canBake(const Occurrence& shape, const TracedItem& item)
    {
        return shape.isOwn && shape.node->is(NodeRole::Shape) && !m_copies.contains(shape.node) &&
               !item.material->isRasterised && !m_draft.changes(shape.node.get()) &&
               std::isnormal(glm::determinant(glm::dmat3(item.toWorld)));
    }

    static NodePtr colorTextureOf(const Node& shape, const ResolvedAppearance& look, const Mesh& mesh)
    {
        const auto isColor = [](const TextureStage& stage) { return stage.slot->use == TextureSlot::Use::Color; };
        const TextureStage* stage = look.stageFor(TextureSlot::Use::Color);
        if (std::ranges::count_if(look.stages, isColor) != 1 || look.passWeights || stage->texture.isCube() ||
            coordinateSourceOf(*stage, mesh) != CoordinateSource::Given)
            return nullptr;
        const Node& appearance = *shape.child("appearance");
        Node* texture = stage->slot == &plainTextureSlot() ? appearance.child("texture")
                                                           : appearance.child("material")->child(stage->slot->field);
        return texture && !texture->is(TextureKind::Multi) ? texture->shared_from_this() : nullptr;
    }

    void bakeShown(EvaluatedScene& scene)
    {
        const Audience audience(scene);
        scene.faceCamera(scene.bindings().boundCamera());
        const FlatScene& flat = scene.flat();
        const auto castsShadows = [](const Occurrence& each) {
            return each.node->is(NodeRole::Light) && each.node->flag("shadows");
        };
        const auto mayDiffer = [&, hasShadows =
                                       std::ranges::any_of(flat.occurrences, castsShadows)](const DrawItem& item) {
            const ResolvedAppearance& look = item.appearance->get();
            return flat.isShown(item) && !m_looked.contains(flat.occurrences[item.occurrence].node.get()) &&
                   (hasShadows || isBlended(look, *item.mesh->get()) || !isDrawnAsItIs(look, *item.mesh->get()));
        };
        if (std::ranges::none_of(flat.items, mayDiffer))
            return;

        const ViewportLight light(scene, audience.eyes(), m_draft.tone, {});
        std::map<std::uint32_t, LitShape> candidates;
        for (std::uint32_t index = 0; index < light.snapshot().items.size(); ++index) {
            const TracedItem& item = light.snapshot().items[index];
            const Occurrence& shape = flat.occurrences[item.occurrence];
            if (!m_looked.insert(shape.node.get()).second || !canBake(shape, item))
                continue;
            const ResolvedAppearance& look = flat.items[flat.itemRange(item.occurrence).first].appearance->get();
            Box box = item.mesh->bounds.transformed(item.toWorld);
            if (const Box near = light.survey().shadowedArea(); light.survey().isBackdrop(index) && near.touches(box))
                box = {glm::max(box.low, near.low), glm::min(box.high, near.high)};
            const glm::vec3 origin = light.snapshot().origin;
            candidates[item.occurrence] = {
                index, &look, colorTextureOf(*shape.node, look, *item.mesh),
                static_cast<float>(audience.spanAt({box.low + origin, box.high + origin}) / pictureHeight)};
        }
        std::vector<std::vector<LitShape>> sets = nestedSets(flat, candidates);
        for (const auto& [occurrence, shape] : candidates) {
            if (!isDrawnAsItIs(*shape.appearance, *light.snapshot().items[shape.item].mesh) || isShadowed(light, shape))
                sets.push_back({shape});
        }
        keepWithinBudget(light, sets);
        bake(flat, light, sets);
    }

    /// Takes out of the candidates the transparent shapes that lie inside each other.
    std::vector<std::vector<LitShape>> nestedSets(const FlatScene& flat, std::map<std::uint32_t, LitShape>& candidates)
    {
        std::vector<std::vector<LitShape>> sets;
        for (const std::vector<const DrawItem*>& nested : nestedItemsIn(flat, m_draft)) {
            if (!std::ranges::all_of(nested,
                                     [&](const DrawItem* item) { return candidates.contains(item->occurrence); }))
                continue;
            sets.emplace_back();
            for (const DrawItem* item : nested)
                sets.back().push_back(candidates.extract(item->occurrence).mapped());
        }
        return sets;
    }

    static void keepWithinBudget(const ViewportLight& light, std::vector<std::vector<LitShape>>& sets)
    {
        constexpr double mostInOneAtlas = 2048.0 * 2048;
        double texels = 0;
        for (const std::vector<LitShape>& set : sets) {
            const TracedItem& item = light.snapshot().items[set.front().item];
            texels += std::min(areaOf(*item.mesh, item.toWorld) / std::pow(set.front().pixelLength, 2), mostInOneAtlas);
        }
        for (std::vector<LitShape>& set : sets)
            set.front().pixelLength *= static_cast<float>(std::sqrt(std::max(texels / texelBudget, 1.0)));
    }

    void bake(const FlatScene& flat, const ViewportLight& light, const std::vector<std::vector<LitShape>>& sets)
    {
        Value::Nodes copies(sets.size());
        std::atomic<std::size_t> done = 0;
        std::mutex reporting;
        const Progress goesOn = [&](float) {
            const std::scoped_lock lock(reporting);
            return !m_proceeds || m_proceeds(static_cast<float>(done) / static_cast<float>(sets.size()));
        };
        eachInParallel(sets.size(), goesOn, [&](std::size_t index) {
            copies[index] = unlitCopyOf(light, sets[index], m_hasMultiTextures, m_mipmaps, goesOn);
            ++done;
        });
        for (std::size_t index = 0; index < sets.size(); ++index) {
            for (const LitShape& shape : sets[index]) {
                const std::uint32_t occurrence = light.snapshot().items[shape.item].occurrence;
                m_copies[flat.occurrences[occurrence].node] = &shape == &sets[index].front() ? copies[index] : nullptr;
                reportOn(flat, light.snapshot().items[shape.item], *shape.appearance);
            }
        }
    }

    void reportOn(const FlatScene& flat, const TracedItem& item, const ResolvedAppearance& look)
    {
        const std::string_view viewer = nameOf(m_draft.viewer);
        if (look.isGlass())
            m_draft.losses.insert(trMessage("%1 has no refraction, so glass is only transparent", viewer));
        else if (look.shading == Shading::Physical && !m_hasMultiTextures)
            m_draft.losses.insert(
                trMessage("%1 has no reflections, so they are painted on as the first viewpoint sees them", viewer));
        else if (look.shading == Shading::Physical && !canMirrorCube(*item.material))
            m_draft.losses.insert(trMessage("the reflections of brushed and of transparent materials are painted on as "
                                            "the first viewpoint sees them"));
        else if (look.shading == Shading::Physical && look.tangentStage())
            m_draft.losses.insert(trMessage(
                "the reflections on the bumps of a normal map are painted on as the first viewpoint sees them"));
        for (std::uint32_t occurrence = item.occurrence; occurrence != nowhere && look.shading != Shading::Unlit;
             occurrence = flat.occurrences[occurrence].parent) {
            if (const Node& above = *flat.occurrences[occurrence].node;
                m_draft.isDriven(above) && above.has(TypeTrait::Transform))
                m_draft.losses.insert(
                    trMessage("the light on moving shapes is baked where they start, and moves with them"));
        }
    }

    Draft& m_draft;
    bool m_hasMultiTextures;
    const Progress& m_proceeds;
    Mipmaps m_mipmaps;
    NodeSet m_looked; ///< The Shapes that an earlier choice has shown.
    std::map<NodePtr, NodePtr> m_copies;
};

} // namespace

void bakeLight(Draft& draft, const Progress& proceeds)
{
    LightBaker(draft, proceeds).run();
}

} // namespace patina
