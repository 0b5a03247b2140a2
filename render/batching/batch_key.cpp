#include "render/batching/batch_key.h"

#include <QHashFunctions>

#include <algorithm>

namespace patina {

BatchKey::BatchKey(const DrawItem& item, glm::vec3 center, float cellSize)
    : appearance(&item.appearance->get()), scope(item.scope), primitive(item.mesh->get()->primitive),
      solid(item.mesh->get()->solid), hasColors(!item.mesh->get()->colors.empty()),
      colorsHaveAlpha(item.mesh->get()->colorsHaveAlpha), isBlended(patina::isBlended(*appearance, *item.mesh->get()))
{
    if (cellSize > 0 && std::isfinite(glm::length(center)))
        cell = glm::floor(center / cellSize);
}

bool BatchKey::operator==(const BatchKey& other) const
{
    const auto plain = [](const BatchKey& key) {
        return std::tie(key.scope, key.primitive, key.solid, key.hasColors, key.colorsHaveAlpha, key.isBlended,
                        key.cell, key.origin, key.instanced, key.isMirrored);
    };
    return plain(*this) == plain(other) && differOnlyInValues(*appearance, *other.appearance) &&
           (primitive == Mesh::Primitive::Triangles ||
            (appearance->front == other.appearance->front && appearance->lineWidth == other.appearance->lineWidth));
}

std::size_t BatchKey::Hash::operator()(const BatchKey& key) const
{
    std::size_t hash = qHashMulti(0, key.scope, key.instanced, key.origin);
    if (key.cell != glm::vec3(0))
        hash = qHashMulti(hash, key.cell.x, key.cell.y, key.cell.z);
    for (const TextureStage& stage : key.appearance->stages)
        hash = qHashMulti(hash, stage.texture.images.front().get(), stage.transform[0].x, stage.transform[3].x);
    if (key.primitive != Mesh::Primitive::Triangles)
        hash = qHashRange(key.appearance->front.numbers.begin(), key.appearance->front.numbers.end(),
                          qHash(key.appearance->front.color.r, hash));
    if (key.appearance->back)
        hash = qHashMulti(hash, key.appearance->back->color.r, key.appearance->back->color.g);
    for (const float number : key.appearance->front.extensionNumbers())
        hash = qHash(number, hash);
    return hash;
}

bool canShareCall(const DrawItem& item)
{
    const Mesh& mesh = *item.mesh->get();
    const ResolvedAppearance& appearance = item.appearance->get();
    const bool hasPlainCoordinates = mesh.textureCoordinates.size() == 1 &&
                                     !mesh.textureCoordinates.front().generator &&
                                     !mesh.textureCoordinates.front().points.empty();
    const auto isCube = [](const TextureStage& stage) { return stage.texture.isCube(); };
    return mesh.primitive == Mesh::Primitive::Triangles && mesh.parts.empty() && !mesh.normals.empty() &&
           mesh.fogDepths.empty() && appearance.shaders.empty() && !appearance.isGlass() &&
           !appearance.takes(MaterialLayer::Input::Scale) && std::ranges::none_of(appearance.stages, isCube) &&
           (hasPlainCoordinates || (appearance.stages.empty() && !appearance.needsTangents()));
}

float lightCellSize(const FlatScene& flat)
{
    std::vector<float> radii;
    for (const Scope& scope : flat.scopes) {
        for (const std::uint32_t index : scope.lights) {
            if (const std::optional<Box> reach = reachOf(flat.occurrences[index]); reach && reach->size().x > 0)
                radii.push_back(reach->size().x / 2);
        }
    }
    if (radii.size() <= fewLamps)
        return 0;
    const auto median = radii.begin() + std::ssize(radii) / 2;
    std::ranges::nth_element(radii, median);
    // A power of two, so that an edit of one lamp seldom changes it.
    return std::exp2(std::ceil(std::log2(*median)));
}

} // namespace patina
