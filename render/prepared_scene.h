#pragma once

#include "core/base/progress.h"
#include "core/play/player.h"
#include "render/batching/draw_list.h"

namespace patina {

/// A scene that is checked and ready to be drawn. That takes long for a large one, so it can be done on any thread.
struct PreparedScene {
    /// If `proceeds` says no, the rest is left until it is needed.
    PreparedScene(std::unique_ptr<Document> read, TextureRule rule, Player::Decoding decoding,
                  const Progress& proceeds = {});

    /// To hand it over, its thread gives it to null, and the other thread then takes it.
    void moveToThread(QThread* thread);

    std::unique_ptr<Document> document;
    Player player;
    DrawList list;
    Problems problems;
};

} // namespace patina
