#include "render/prepared_scene.h"

#include "core/check/checker.h"
#include "core/exchange/model_import.h"

namespace patina {

PreparedScene::PreparedScene(std::unique_ptr<Document> read, TextureRule rule, Player::Decoding decoding,
                             const Progress& proceeds)
    : document(std::move(read)), player(*document, decoding), list(*document, &player)
{
    constexpr float shareOfChecking = 0.3F;
    letInlinesNameModels(*document);
    list.scene().setTextureRule(rule);
    if (!proceeds || proceeds(0))
        problems = checkDocument(*document);
    if (!proceeds || proceeds(shareOfChecking))
        list.renderables();
}

void PreparedScene::moveToThread(QThread* thread)
{
    document->moveToThread(thread);
    player.moveToThread(thread);
    list.scene().moveToThread(thread);
}

} // namespace patina
