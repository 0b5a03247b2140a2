#include "render/batching/draw_list.h"

#include "core/trace/rays/bvh_cache.h"
#include "render/batching/impostors.h"

#include <algorithm>

namespace patina {

DrawList::DrawList(Document& document, Player* player)
    : m_bvhCache(std::make_shared<BvhCache>()), m_scene(document, player)
{
    QObject::connect(&m_scene, &EvaluatedScene::relisted, [this] { m_batcher.noteRelisted(); });
    QObject::connect(&m_scene, &EvaluatedScene::spliced,
                     [this](const Splice& splice) { m_batcher.noteSpliced(splice); });
    QObject::connect(&m_scene, &EvaluatedScene::outdated,
                     [this](const CacheEntry& entry) { m_batcher.noteStale(entry); });
    QObject::connect(&m_scene, &EvaluatedScene::moved, [this](std::uint32_t occurrence) {
        const auto [first, end] = flat().itemRange(occurrence);
        m_batcher.noteMoved(occurrence, first, end);
    });
}

const BatchClassifier& DrawList::classifier()
{
    renderables();
    return m_batcher.classifier();
}

std::size_t DrawList::indexCount()
{
    std::size_t sum = 0;
    for (const Renderable& renderable : renderables())
        sum += renderable.isShown(flat()) ? renderable.mesh().indices.size() : 0;
    return sum;
}

DrawMesh DrawList::meshFor(const Renderable& renderable, const glm::mat4& worldToClip, float detail, glm::vec2 size)
{
    if (detail >= 1 || !m_simplifies || renderable.mesh().primitive == Mesh::Primitive::Lines)
        return renderable.drawnMesh();
    const ScreenScale scale(glm::dmat4(worldToClip) * renderable.toWorld(flat()), size);
    if (renderable.batch)
        return Impostors(scale, detail, limits()).draftOf(*renderable.batch, renderable.appearance());
    return m_previewLod.of(renderable.item->drawnMesh(), scale, detail, limits());
}

void DrawList::takeWorkOf(DrawList& other)
{
    flat();
    m_scene.borrowMeshesOf(other.m_scene);
    m_previewLod.takeAllOf(other.m_previewLod);
    m_scene.document().expansion().assets().takeImagesOf(other.m_scene.document().expansion().assets());
}

Box DrawList::bounds()
{
    Box box;
    for (const Renderable& renderable : renderables()) {
        if (renderable.item->addsToBounds())
            box.add(boundsOfRenderables({&renderable, 1}));
    }
    return box;
}

Box DrawList::boundsOfRenderables(std::span<const Renderable> renderables)
{
    Box box;
    for (const Renderable& renderable : renderables) {
        if (renderable.isShown(flat()))
            box.add(renderable.mesh().bounds.transformed(renderable.toWorld(flat())));
    }
    return box;
}

float DrawList::reachFrom(glm::vec3 eye)
{
    float reach = 0;
    for (const Renderable& renderable : renderables()) {
        // A floor that runs to the horizon, or a room around the viewer, counts for only a part of its size.
        const Box box = renderable.item->isWeather ? Box() : boundsOfRenderables({&renderable, 1});
        const float away = box.isEmpty() ? 0 : glm::distance(eye, box.center());
        reach = std::max({reach, away + std::min(away, box.radius()), box.radius() / 3});
    }
    return reach;
}

} // namespace patina
