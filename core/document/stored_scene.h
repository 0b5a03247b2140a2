#pragma once

#include "core/scene/scene.h"

namespace patina {

/// A scene that the undo history holds while another scene is in its place.
/// Its text is kept as the difference from the other scene's text. Nodes that were never edited are dropped and later
/// read from the text again, so a typed step costs only what was typed. Edited nodes must stay, because other steps
/// refer to them.
class StoredScene {
public:
    /// `isUnedited` says that reading the text of the scene's nodes again gives the same nodes.
    StoredScene(Scene scene, bool isUnedited, const Scene& present);

    /// `present` must have the same text as when the scene was stored.
    Scene restore(const Scene& present) const;
    bool isUnedited() const { return m_nodesText.has_value(); }
    /// Estimates the memory that is held, in bytes.
    std::size_t memory() const { return m_memory; }

private:
    /// A text, stored as the single range in which it differs from the present scene's text.
    struct TextPatch {
        TextPatch(const SourceText& text, const Scene& present);
        std::shared_ptr<const SourceText> apply(const Scene& present) const;

        std::size_t begin = 0;
        std::size_t end = 0;
        QByteArray replacement;
        QString path;
        Storage storage;
    };

    Scene m_scene; ///< The scene, without the parts that the patches replace.
    std::optional<TextPatch> m_nodesText; ///< The text that the dropped nodes were read from.
    std::optional<TextPatch> m_faultyText; ///< A text that could not be read, and so does not match the nodes.
    std::size_t m_memory = sizeof(StoredScene);
};

} // namespace patina
