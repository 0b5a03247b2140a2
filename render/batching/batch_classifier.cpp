#include "render/batching/batch_classifier.h"

#include <algorithm>
#include <cmath>

namespace patina {
namespace {

/// About the median radius of the lights, or 0 if there are few lights.
float lightCellSizeOf(const FlatScene& flat)
{
    std::vector<float> radii;
    for (const Scope& scope : flat.scopes) {
        for (const std::uint32_t index : scope.lights) {
            if (const std::optional<Box> reach = reachOf(flat.occurrences[index]); reach && reach->size().x > 0)
                radii.push_back(reach->size().x / 2);
        }
    }
    if (radii.size() <= maxUnculledLights)
        return 0;
    const auto median = radii.begin() + std::ssize(radii) / 2;
    std::ranges::nth_element(radii, median);
    // The size is a power of two, so that an edit of one light seldom changes it.
    return std::exp2(std::ceil(std::log2(*median)));
}

} // namespace

BatchClassifier::BatchClassifier(const FlatScene& flat, const BatchLimits& limits)
    : m_limits(limits), m_sharesCalls(flat.items.size() >= limits.minItemsToBatch),
      m_lightCellSize(lightCellSizeOf(flat))
{
    constexpr std::size_t verticesOfBox = 24; // Boxes are batched however many there are.
    const std::size_t share = limits.batchVertexBudget / std::max<std::size_t>(flat.items.size(), 1);
    m_maxBatchedVertices = std::min(limits.maxVerticesToBatch, share + verticesOfBox);
}

Sharing BatchClassifier::classify(const FlatScene& flat, const DrawItem& item) const
{
    const Occurrence& shape = flat.occurrences[item.occurrence];
    const Mesh& mesh = *item.mesh->get();
    const ResolvedAppearance& appearance = item.appearance->get();
    if (!m_sharesCalls || !mesh.fogDepths.empty() || !appearance.shaders.empty() || !item.addsToBounds())
        return Sharing::None;

    const bool blended = isBlended(appearance, mesh);
    // A batch stays in place while the camera moves, and casts its shadow as a whole.
    const bool fitsBatch =
        mesh.positions.size() <= m_maxBatchedVertices && !shape.followsView && shape.values->flag("castShadow");

    if (mesh.primitive != Mesh::Primitive::Triangles) {
        // CAD programs write such lines for the edges of each part.
        const bool isPlainLines = mesh.primitive == Mesh::Primitive::Lines && mesh.normals.empty() &&
                                  appearance.lineType == 1 && appearance.stages.empty() && !hasExtensions(appearance);
        return isPlainLines && fitsBatch && !blended ? Sharing::Batched : Sharing::None;
    }

    // Sharing a call loses a shape's own coordinate system, and keeps only one list of texture coordinates.
    const bool needsOwnTransform = appearance.isGlass() || appearance.takes(MaterialLayer::Input::Scale) ||
                                   std::ranges::any_of(appearance.stages, &Texture::isCube, &TextureStage::texture);
    const bool needsCoordinates = !appearance.stages.empty() || appearance.needsTangents();
    const auto& sets = mesh.textureCoordinates;
    const bool hasPlainCoordinates = sets.size() == 1 && !sets.front().generator && !sets.front().points.empty();
    if (mesh.normals.empty() || needsOwnTransform || (needsCoordinates && !hasPlainCoordinates))
        return Sharing::None;

    // Each view sorts the parts of a transparent batch and joins them again, so those parts must be small enough.
    const bool fitsJoin = mesh.positions.size() <= m_limits.maxVerticesToJoin;
    if (fitsBatch && (fitsJoin || !blended))
        return Sharing::Batched;
    if (fitsJoin)
        return Sharing::Joined;
    // Instances are drawn whole, one after another. So they cannot be sliced, nor have their two sides drawn in turn.
    const bool fitsInstance = mesh.indices.size() <= m_limits.maxIndicesToInstance && (!blended || mesh.solid);
    return fitsInstance ? Sharing::Instanced : Sharing::AsImpostor;
}

BatchKey BatchClassifier::keyOf(const DrawItem& item, glm::vec3 center) const
{
    BatchKey key{PipelineState(item)};
    if (m_lightCellSize > 0 && std::isfinite(glm::length(center)))
        key.lightCell = glm::floor(center / m_lightCellSize);
    return key;
}

} // namespace patina
