#include "core/overrides/hidden_objects.h"

#include "core/evaluate/evaluated_scene.h"

namespace patina {

void HiddenObjects::hide(const std::vector<Path>& objects)
{
    m_hidden.insert(m_hidden.end(), objects.begin(), objects.end());
    m_scene.overrideAllItems();
}

void HiddenObjects::isolate(const std::vector<Path>& objects)
{
    m_hidden.clear();
    m_isolated = objects;
    m_scene.overrideAllItems();
}

HiddenObjects::Objects HiddenObjects::objects() const
{
    const NodePtr content = m_scene.document().content();
    // An object that an edit has moved, such as into a new Transform, is found again.
    const auto current = [&](std::vector<Path> paths) {
        for (Path& path : paths)
            path = path.refreshed().isNull() ? Path::find(content, *path.node()) : path;
        return refreshed(std::move(paths));
    };
    return {current(m_hidden), current(m_isolated)};
}

bool HiddenObjects::changeAllItems(FlatScene& flat)
{
    const bool hidesAny = !m_hidden.empty() || !m_isolated.empty();
    if (!hidesAny && !m_concealsItems)
        return false;
    m_concealsItems = hidesAny;
    const auto [hidden, isolated] = objects();
    for (DrawItem& item : flat.items)
        item.concealed = !isolated.empty();
    for (const bool conceals : {false, true}) {
        for (const Path& path : conceals ? hidden : isolated) {
            for (const std::uint32_t index : flat.itemsAt(path))
                flat.items[index].concealed = conceals;
        }
    }
    return true;
}

} // namespace patina
