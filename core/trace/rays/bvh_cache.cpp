#include "core/trace/rays/bvh_cache.h"

namespace patina {

std::shared_ptr<BvhCache::Entry> BvhCache::entryOf(const std::shared_ptr<const Mesh>& mesh)
{
    const std::scoped_lock lock(m_mutex);
    // A new mesh may have the address of one that is gone.
    if (const auto known = m_entries.find(mesh.get()); known != m_entries.end() && !known->second->mesh.expired())
        return known->second;

    // A sweep looks at every entry, so it waits until the new hierarchies have cost more than that.
    m_addedSinceSweep += mesh->indices.size();
    if (m_addedSinceSweep > m_entries.size()) {
        std::erase_if(m_entries, [](const auto& entry) { return entry.second->mesh.expired(); });
        m_addedSinceSweep = 0;
    }
    auto entry = std::make_shared<Entry>();
    entry->mesh = mesh;
    m_entries[mesh.get()] = entry;
    return entry;
}

std::shared_ptr<const Bvh> BvhCache::of(const std::shared_ptr<const Mesh>& mesh)
{
    const std::shared_ptr<Entry> entry = entryOf(mesh);
    const std::scoped_lock lock(entry->building);
    if (!entry->bvh)
        entry->bvh = std::make_shared<const Bvh>(*mesh);
    return entry->bvh;
}

std::shared_ptr<const Bvh> BvhCache::of(std::vector<PlacedMesh> meshes, const Progress& proceeds)
{
    const std::scoped_lock lock(m_buildingScene);
    reportProgress(proceeds, 0);
    std::shared_ptr<const Bvh> scene = m_lastScene.lock();
    if (scene && scene->meshes() == meshes)
        return scene;
    scene = std::make_shared<const Bvh>(std::move(meshes), *this);
    m_lastScene = scene;
    return scene;
}

} // namespace patina
