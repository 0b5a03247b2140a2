#include "core/evaluate/hidden_objects.h"

namespace patina {

void HiddenObjects::isolate(const std::vector<Path>& objects)
{
    m_hidden.clear();
    m_isolated = objects;
}

void HiddenObjects::applyTo(FlatScene& flat, const NodePtr& content) const
{
    // One that an edit has moved, into a new Transform say, is found again.
    const auto current = [&](std::vector<Path> paths) {
        for (Path& path : paths)
            path = path.refreshed().isNull() ? Path::find(content, *path.node()) : path;
        return refreshed(std::move(paths));
    };
    const std::vector<Path> isolated = current(m_isolated);
    for (DrawItem& item : flat.items)
        item.concealed = !isolated.empty();
    for (const bool conceals : {false, true}) {
        for (const Path& path : conceals ? current(m_hidden) : isolated) {
            for (const std::uint32_t index : flat.itemsAt(path))
                flat.items[index].concealed = conceals;
        }
    }
}

} // namespace patina
