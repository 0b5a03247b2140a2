#include "core/publish/size/demand.h"

#include "core/evaluate/stage_coordinates.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/light/sky.h"
#include "core/publish/draft/audience.h"

namespace patina {
namespace {

/// People zoom in, and a texture is seldom spread evenly.
constexpr double reserve = 1.4;

void addImages(Demand& demand, const DrawItem& item, const glm::mat3& toWorld, float span, float radius)
{
    const Mesh& mesh = *item.mesh->get();
    const ResolvedAppearance& look = item.appearance->get();
    const double area = look.stages.empty() ? 0 : areaOf(mesh, toWorld);
    for (const TextureStage& stage : look.stages) {
        const double texels = texelsOn(mesh, stage);
        for (const ImagePtr& image : stage.texture.images) {
            // Without coordinates to go by, the image is taken to cover the shape once.
            const double texelLength = texels > 0 ? std::sqrt(area / texels) : 2.0 * radius / image->size.height();
            Demand::OfImage& wanted = demand.images[image];
            wanted.scalePerPixel = std::max(wanted.scalePerPixel, reserve * texelLength / span);
            wanted.holdsData = wanted.holdsData || (stage.slot->use != TextureSlot::Use::Color &&
                                                    stage.slot->colorSpace == ColorSpace::Linear);
            wanted.isDecoded = wanted.isDecoded || decodesSrgb(look, stage);
            wanted.isPixelArt = wanted.isPixelArt || !stage.texture.sampling.smoothWhenEnlarged;
        }
    }
}

} // namespace

Demand::Demand(Draft& draft)
{
    NodeSet seen;
    forEachChoice(draft, [&](EvaluatedScene& scene) {
        const Audience audience(scene);
        const FlatScene& flat = scene.flat();
        const NodeSet seenBefore = seen;
        for (const DrawItem& item : flat.items) {
            const Node& shape = *flat.occurrences[item.occurrence].node;
            const Mesh& mesh = *item.mesh->get();
            if (seenBefore.contains(&shape) || mesh.bounds.isEmpty())
                continue;
            seen.insert(&shape);
            const Box inWorld = mesh.bounds.transformed(flat.worldOf(item));
            const float span = audience.spanAt(inWorld);
            addImages(*this, item, glm::mat3(flat.worldOf(item)), span, inWorld.radius());
            Node* geometry = shape.child("geometry");
            const bool isPlain = mesh.fogDepths.empty() && mesh.shaderAttributes.empty();
            if (mesh.primitive == Mesh::Primitive::Triangles && geometry && geometry->field("coord") && isPlain &&
                !draft.changes(geometry)) {
                const auto own = static_cast<float>(span / scaleOf(flat.worldOf(item)));
                const auto [entry, isNew] = spans.try_emplace(geometry->shared_from_this(), own);
                entry->second = std::min(entry->second, own);
                triangles += isNew ? mesh.indices.size() / 3 : 0;
            }
        }
        // X_ITE takes long to filter a large light, and shows no more for it.
        constexpr double lightSidePerPixel = 1.0 / 16;
        for (const auto& [light, environment] : flat.environments) {
            for (const ImagePtr& face : environment->get()->source().faces) {
                double& scale = images[face].scalePerPixel;
                scale = std::max(scale, lightSidePerPixel / face->size.height());
            }
        }
    });
    // One face of a sky spans a right angle, of which the usual view shows two fifths.
    constexpr double facesPerPicture = 2.4;
    for (const NodePtr& background : draft.nodes(NodeRole::Background)) {
        for (const ImagePtr& face : Sky::of(*background, draft.expansion()).faces) {
            if (face)
                images[face].scalePerPixel = facesPerPicture / face->size.height();
        }
    }
}

} // namespace patina
