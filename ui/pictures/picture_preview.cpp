#include "ui/pictures/picture_preview.h"

#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QMouseEvent>
#include <QPainter>
#include <QStyle>

namespace patina {

PicturePreview::PicturePreview()
{
    setAccessibleName(tr("Preview"));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(240, 180);
}

void PicturePreview::setShape(QSize size)
{
    if (size.width() * m_shape.height() != size.height() * m_shape.width()) {
        m_picture = {};
        m_focusMark.reset();
    }
    m_shape = size;
    update();
}

void PicturePreview::setPicture(const QImage& picture)
{
    m_picture = picture;
    m_text.clear();
    update();
}

void PicturePreview::showText(const QString& text)
{
    setPicture({});
    m_text = text;
}

void PicturePreview::setFocusMark(std::optional<QPointF> point)
{
    m_focusMark = point;
    update();
}

QRect PicturePreview::pictureArea() const
{
    constexpr int margin = 10;
    const QSize fitted = m_shape.scaled(size() - 2 * QSize(margin, margin), Qt::KeepAspectRatio).expandedTo({1, 1});
    return QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, fitted, rect());
}

QSize PicturePreview::pixelsShown() const
{
    return pictureArea().size() * devicePixelRatioF();
}

void PicturePreview::paintEvent(QPaintEvent* /*event*/)
{
    const ThemeColors theme = ThemeColors::current();
    const QRect area = pictureArea();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.field);
    painter.drawRoundedRect(rect(), 4, 4);
    painter.fillRect(area.adjusted(-1, -1, 1, 1), theme.line);
    if (m_picture.isNull()) {
        painter.fillRect(area, theme.base);
        painter.setPen(theme.dim);
        painter.drawText(area, Qt::AlignCenter, m_text.isEmpty() ? tr("Drawing the preview…") : m_text);
        return;
    }
    if (m_picture.hasAlphaChannel())
        paintChequers(painter, area, 8);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(area, m_picture);
    if (!m_focusMark)
        return;
    // A dark ring under the light one shows on any picture.
    const QPointF center = area.topLeft() + QPointF(m_focusMark->x() * area.width(), m_focusMark->y() * area.height());
    painter.setBrush(Qt::NoBrush);
    for (const QPen& pen : {QPen(QColor(0, 0, 0, 150), 3.5), QPen(Qt::white, 1.5)}) {
        painter.setPen(pen);
        painter.drawEllipse(center, 9, 9);
    }
}

void PicturePreview::mousePressEvent(QMouseEvent* event)
{
    const QRectF area = pictureArea();
    const QPointF inside = event->position() - area.topLeft();
    if (event->button() == Qt::LeftButton && area.contains(event->position()))
        emit clicked({inside.x() / area.width(), inside.y() / area.height()});
}

void PicturePreview::resizeEvent(QResizeEvent* /*event*/)
{
    emit resized();
}

} // namespace patina
