#include "render/offline_renderer.h"

#include "core/base/file_error.h"
#include "core/base/translation.h"
#include "render/picking/picking.h"
#include "render/picture_maker.h"

#include <QBuffer>

namespace patina {

OfflineRenderer::OfflineRenderer(DrawList& list, std::function<PictureMaker&()> rasteriser)
    : m_list(list), m_rasteriser(std::move(rasteriser))
{
}

QImage OfflineRenderer::render(const PictureOptions& options, const Progress& proceeds)
{
    reportProgress(proceeds, 0);
    PictureMaker& maker = m_rasteriser();
    QImage picture = maker.render(m_list, options.frame, options.samples);
    m_problems = maker.problems();
    reportProgress(proceeds, 1);
    return picture;
}

std::optional<float> focusDistanceAt(DrawList& list, const Frame& frame, glm::vec2 point)
{
    list.scene().faceCamera(frame.camera);
    const std::optional<Hit> hit = pick(list, frame.camera, point, {frame.size.width(), frame.size.height()});
    if (!hit)
        return std::nullopt;
    return glm::dot(hit->point - frame.camera.position(), frame.camera.forward());
}

float automaticFocusDistance(DrawList& list, const Frame& frame)
{
    if (const auto seen = focusDistanceAt(list, frame, glm::vec2(frame.size.width(), frame.size.height()) / 2.F))
        return *seen;
    const Box bounds = list.bounds();
    const float middle = glm::dot(bounds.center() - frame.camera.position(), frame.camera.forward());
    return bounds.isEmpty() || bounds.radius() <= 0 ? 1 : middle > 0 ? middle : bounds.radius();
}

QByteArray encodePng(const QImage& picture, const QString& path)
{
    constexpr int lightCompression = 80;
    QByteArray png;
    QBuffer buffer(&png);
    if (!picture.save(&buffer, "PNG", lightCompression))
        throw FileError(path, {}, trMessage("the picture could not be encoded"));
    return png;
}

} // namespace patina
