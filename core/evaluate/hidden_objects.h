#pragma once

#include "core/evaluate/flat_scene.h"

namespace patina {

/// The objects that the user has hidden from view. The file keeps them.
class HiddenObjects {
public:
    void hide(const std::vector<Path>& objects) { m_hidden.insert(m_hidden.end(), objects.begin(), objects.end()); }
    /// Hides all others; with none, shows all.
    void isolate(const std::vector<Path>& objects);
    bool isEmpty() const { return m_hidden.empty() && m_isolated.empty(); }
    /// Marks the items. `content` is the document's Scene.
    void applyTo(FlatScene& flat, const NodePtr& content) const;

private:
    std::vector<Path> m_hidden;
    std::vector<Path> m_isolated;
};

} // namespace patina
