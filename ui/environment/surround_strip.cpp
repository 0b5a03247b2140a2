#include "environment/surround_strip.h"

#include "edit/environment/background_edits.h"
#include "environment/bound_nodes.h"
#include "environment/gradient_bar.h"
#include "geometry/transforms.h"
#include "materials/overrides.h"

#include <QPainter>

#include <algorithm>
#include <array>
#include <numbers>

namespace patina {

ImagePtr imageOnFace(Workspace& workspace, Face face)
{
    const Node& background = shownNode(workspace, "Background");
    const Id field = faceField(background, face).id;
    if (!background.isSet(field))
        return nullptr;
    return background.is("Background") ? workspace.document().expansion().assets().image(background, field).content
                                       : imageOfTexture(workspace.document(), background.child(field));
}

SurroundStrip::SurroundStrip(Workspace& workspace) : m_workspace(workspace)
{
    setAccessibleName("The whole surround");
    setToolTip("The whole surround. The mark is where the viewport looks.");
    setFixedHeight(64);
    followScene(workspace, this, [this] {
        m_picture = {};
        update();
    });
    connect(&workspace, &Workspace::cameraChanged, this, qOverload<>(&QWidget::update));
}

QImage SurroundStrip::unrolled() const
{
    const Node& background = shownNode(m_workspace, "Background");
    const Occurrence* bound = m_workspace.drawList().bound("X3DBackgroundNode");
    const glm::mat3 fromWorld = bound ? glm::transpose(rotationOf(bound->world)) : glm::mat3(1);
    const Stops sky = stopsOf(background, Dome::Sky);
    const Stops ground = stopsOf(background, Dome::Ground);
    std::array<ImagePtr, 6> faces;
    std::ranges::transform(allFaces, faces.begin(), [&](Face face) { return imageOnFace(m_workspace, face); });

    QImage picture(256, 64, QImage::Format_RGB32);
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            const glm::vec3 direction = fromWorld * directionInSurround((glm::vec2(x, y) + 0.5F) /
                                                                        glm::vec2(picture.width(), picture.height()));
            glm::vec3 color = colorOfGradient(sky, ground, std::acos(glm::clamp(direction.y, -1.F, 1.F)));
            const FacePoint point = facePointOf(direction);
            if (const ImagePtr& face = faces.at(static_cast<std::size_t>(point.face))) {
                const glm::ivec2 at =
                    glm::clamp(point.at, 0.F, 0.9999F) * glm::vec2(face->pixels.width(), face->pixels.height());
                const QColor texel = face->pixels.pixelColor(at.x, at.y);
                color = glm::mix(color, {texel.redF(), texel.greenF(), texel.blueF()}, texel.alphaF());
            }
            picture.setPixelColor(x, y, toQColor(color));
        }
    }
    return picture;
}

void SurroundStrip::paintEvent(QPaintEvent* /*event*/)
{
    if (m_picture.isNull())
        m_picture = unrolled();
    const QRectF area = QRectF(rect()).adjusted(7, 0, -5, 0);
    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.drawImage(area, m_picture);

    const glm::vec3 ahead = m_workspace.camera().forward();
    const QPointF mark(area.center().x() + area.width() * std::atan2(ahead.x, -ahead.z) / (2 * std::numbers::pi),
                       area.height() * std::acos(glm::clamp(ahead.y, -1.F, 1.F)) / std::numbers::pi);
    for (const auto& [color, width] : {std::pair(QColor(0, 0, 0, 140), 3.0), {Qt::white, 1.2}}) {
        painter.setPen(QPen(color, width));
        painter.drawEllipse(mark, 4, 4);
    }
}

} // namespace patina
