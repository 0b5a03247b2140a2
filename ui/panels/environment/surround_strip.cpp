#include "ui/panels/environment/surround_strip.h"

#include "core/edit/environment/background_edits.h"
#include "core/geometry/transforms.h"
#include "core/light/sky.h"
#include "render/batching/draw_list.h"
#include "ui/fields/gradient_bar.h"
#include "ui/fields/images.h"
#include "ui/widgets/dot.h"
#include "ui/workspace/bound_nodes.h"

#include <QPainter>

#include <algorithm>
#include <array>
#include <numbers>

namespace patina {

SurroundStrip::SurroundStrip(Workspace& workspace) : m_workspace(workspace)
{
    setAccessibleName(tr("360° view"));
    setToolTip(tr("A 360° view of the background. The mark shows where the viewport is looking."));
    setFixedHeight(64);
    followScene(workspace, this, [this] {
        m_picture = {};
        update();
    });
    connect(&workspace, &Workspace::cameraChanged, this, qOverload<>(&QWidget::update));
}

QImage SurroundStrip::unrolled() const
{
    const Occurrence* bound = m_workspace.drawList().bindings().bound("X3DBackgroundNode");
    const glm::mat3 fromWorld = bound ? glm::transpose(rotationOf(bound->world)) : glm::mat3(1);
    const Sky sky =
        Sky::of(bound ? *bound->values : shownNode(m_workspace, "Background"), m_workspace.document().expansion());
    QImage picture(256, 64, QImage::Format_RGB32);
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            const glm::vec3 direction = fromWorld * directionInSurround((glm::vec2(x, y) + 0.5F) /
                                                                        glm::vec2(picture.width(), picture.height()));
            picture.setPixelColor(x, y, toQColor(sky.colorTowards(direction)));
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
        paintDot(painter, mark, 4);
    }
}

} // namespace patina
