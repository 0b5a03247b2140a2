#include "render/batching/pipeline_state.h"

#include <QHashFunctions>

#include <algorithm>

namespace patina {

static_assert(sizeof(ResolvedAppearance) == sizeof(AppearanceSettings) + sizeof(Surface),
              "Put new members into AppearanceSettings, where batching compares them.");

bool SharedAppearance::operator==(const SharedAppearance& other) const
{
    const ResolvedAppearance& a = *m_appearance;
    const ResolvedAppearance& b = *other.m_appearance;
    if (m_hasPartTable != other.m_hasPartTable)
        return false;
    if (&a == &b)
        return true;
    if (!m_hasPartTable)
        return a == b;
    return static_cast<const AppearanceSettings&>(a) == static_cast<const AppearanceSettings&>(b) &&
           std::ranges::equal(a.front.extensionNumbers(), b.front.extensionNumbers());
}

/// It reads only the members that most often differ. Leaving one out costs time, but cannot merge unequal appearances.
std::size_t SharedAppearance::hash(std::size_t seed) const
{
    const ResolvedAppearance& appearance = *m_appearance;
    const Surface& front = appearance.front;
    for (const TextureStage& stage : appearance.stages)
        seed = qHashMulti(seed, stage.texture.images.front().get(), stage.transform[0].x, stage.transform[3].x);
    if (appearance.back)
        seed = qHashMulti(seed, appearance.back->color.r, appearance.back->color.g);
    if (!m_hasPartTable)
        return qHashRange(front.numbers.begin(), front.numbers.end(), qHash(front.color.r, seed));
    for (const float number : front.extensionNumbers())
        seed = qHash(number, seed);
    return seed;
}

PipelineState::PipelineState(const DrawItem& item)
    : scope(item.scope), primitive(item.mesh->get()->primitive), solid(item.mesh->get()->solid),
      hasColors(!item.mesh->get()->colors.empty()), colorsHaveAlpha(item.mesh->get()->colorsHaveAlpha),
      isBlended(patina::isBlended(item.appearance->get(), *item.mesh->get())),
      appearance(item.appearance->get(), primitive == Mesh::Primitive::Triangles)
{
}

std::size_t BatchKey::Hash::operator()(const BatchKey& key) const
{
    std::size_t seed = qHashMulti(0, key.state.scope, key.instancedMesh, key.origin);
    if (key.lightCell != glm::vec3(0))
        seed = qHashMulti(seed, key.lightCell.x, key.lightCell.y, key.lightCell.z);
    return key.state.appearance.hash(seed);
}

} // namespace patina
