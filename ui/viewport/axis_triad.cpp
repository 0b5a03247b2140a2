#include "ui/viewport/axis_triad.h"

#include "core/base/assign.h"

#include <QPainter>

#include <algorithm>
#include <array>
#include <cmath>

namespace patina {

AxisTriad::AxisTriad(QWidget* parent) : QWidget(parent)
{
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setFixedSize(76, 76);
}

void AxisTriad::setRotation(const glm::mat3& worldToEye)
{
    if (setIfChanged(m_worldToEye, worldToEye))
        update();
}

void AxisTriad::paintEvent(QPaintEvent* /*event*/)
{
    // A viewpoint that is scaled to zero has no rotation.
    if (!std::isfinite(glm::determinant(m_worldToEye)))
        return;
    constexpr std::array<QRgb, 3> colors{0xe8625c, 0x7cc560, 0x5f98f0};
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(QRectF(rect()).center());
    QFont small = font();
    small.setPixelSize(10);
    small.setBold(true);
    painter.setFont(small);

    std::array farToNear{0, 1, 2};
    std::ranges::sort(farToNear, {}, [&](int axis) { return m_worldToEye[axis].z; });
    for (const int axis : farToNear) {
        const QPointF tip = QPointF(m_worldToEye[axis].x, -m_worldToEye[axis].y) * 26;
        painter.setPen(QPen(QColor(colors.at(axis)), 2, Qt::SolidLine, Qt::RoundCap));
        painter.setBrush(QColor(colors.at(axis)));
        painter.drawLine(QPointF(), tip);
        painter.drawEllipse(tip, 6.5, 6.5);
        painter.setPen(QColor(0x17191c));
        painter.drawText(QRectF(tip - QPointF(8, 8), QSizeF(16, 16)), Qt::AlignCenter, QString(QChar('X' + axis)));
    }
}

} // namespace patina
