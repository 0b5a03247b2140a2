#include "render/batching/draw_list.h"

namespace patina {

DrawList::DrawList(Document& document, Player* player) : m_scene(document, player)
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

float DrawList::cellSize()
{
    renderables();
    return m_batcher.cellSize();
}

std::size_t DrawList::indexCount()
{
    std::size_t sum = 0;
    for (const DrawItem* call : renderables())
        sum += flat().isShown(*call) ? call->mesh->get()->indices.size() : 0;
    return sum;
}

MeshPtr DrawList::meshFor(const DrawItem& call, const glm::mat4& worldToClip, float detail, glm::vec2 size)
{
    if (detail >= 1 || !m_simplifies)
        return call.drawnMesh();
    return m_previewLod.of(call.drawnMesh(), ScreenScale(glm::dmat4(worldToClip) * flat().worldOf(call), size), detail);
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
    return boundsOfCalls(renderables());
}

Box DrawList::boundsOfCalls(const DrawCalls& calls)
{
    Box box;
    for (const DrawItem* call : calls) {
        if (flat().isShown(*call))
            box.add(call->mesh->get()->bounds.transformed(flat().worldOf(*call)));
    }
    return box;
}

float DrawList::reachFrom(glm::vec3 eye)
{
    float reach = 0;
    for (const DrawItem* call : renderables()) {
        // A floor that runs to the horizon, or a room around the viewer, counts for only a part of its size.
        const Box box = boundsOfCalls({call});
        const float away = box.isEmpty() ? 0 : glm::distance(eye, box.center());
        reach = std::max({reach, away + std::min(away, box.radius()), box.radius() / 3});
    }
    return reach;
}

} // namespace patina
