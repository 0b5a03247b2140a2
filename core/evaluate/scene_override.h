#pragma once

#include "core/evaluate/flat_scene.h"

namespace patina {

/// Changes what an EvaluatedScene shows, without changing the document, as a hover preview does. The scene owns its
/// overrides, and calls them whenever it lists nodes, so that their changes outlast edits.
class SceneOverride {
public:
    virtual ~SceneOverride() = default;

    /// A node to show after the scene's own children, or null.
    virtual Node* extraNode() const { return nullptr; }
    /// May change the items from `first` up to `end`. They have just been listed, and nothing is built from them yet.
    virtual void changeNewItems(FlatScene& /*flat*/, SceneCache& /*cache*/, std::size_t /*first*/, std::size_t /*end*/)
    {
    }
    /// May change any item, once the lists are whole again. Returns whether it has.
    virtual bool changeAllItems(FlatScene& /*flat*/) { return false; }
};

} // namespace patina
