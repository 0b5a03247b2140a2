#include "files/prepared_scene.h"

#include "check/checker.h"
#include "io/scene_file.h"
#include "live_picture.h"

namespace patina {
namespace {

constexpr float shareOfReading = 0.5F;
constexpr float shareUpToDrawing = 0.65F;

} // namespace

PreparedScene::PreparedScene(const QString& path, TextureRule rule, const Progress& proceeds)
    : document(readScene(path, [&](float share) { return proceeds(share * shareOfReading); }), path), list(document)
{
    list.setTextureRule(rule);
    wiring = std::make_unique<Wiring>(*document.content(), document.expansion());
    document.useCount(*document.content());
    if (proceeds(shareOfReading))
        problems = checkDocument(document);
    if (proceeds(shareUpToDrawing))
        LivePicture::prepare(list);
}

} // namespace patina
