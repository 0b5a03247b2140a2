#pragma once

#include "edit/document.h"
#include "io/progress.h"
#include "list/draw_list.h"
#include "play/wiring.h"

namespace patina {

/// A scene file that is read, checked, and ready to be drawn, so that opening it takes the window no time.
struct PreparedScene {
    /// On any thread. Throws FileError.
    PreparedScene(const QString& path, TextureRule rule, const Progress& proceeds);

    Document document;
    DrawList list;
    std::unique_ptr<Wiring> wiring;
    Problems problems;
};

} // namespace patina
