#include "ui/fields/color_picker.h"

#include "core/base/assign.h"
#include "ui/fields/field_binding.h"

#include <QKeyEvent>
#include <QPainter>

#include <algorithm>
#include <utility>

namespace patina {
namespace {

constexpr int hueStripWidth = 18;

} // namespace

ColorPicker::ColorPicker(FieldBinding& binding, std::function<void(const QColor&)> enter)
    : m_binding(binding), m_enter(std::move(enter))
{
    setFixedHeight(104);
    setCursor(Qt::CrossCursor);
    setFocusPolicy(Qt::ClickFocus);
}

void ColorPicker::showColor(const QColor& color)
{
    // The colour that the picker has just entered comes back rounded, which must not move what the user set.
    if (m_dragged == Part::None && color.rgb() != QColor::fromHsvF(m_hue, m_saturation, m_value).rgb()) {
        m_hue = color.hsvHueF() < 0 ? m_hue : color.hsvHueF();
        m_saturation = color.valueF() == 0 ? m_saturation : color.hsvSaturationF();
        m_value = color.valueF();
    }
    update();
}

void ColorPicker::enterComponent(int index, float share)
{
    (index == 0 ? m_hue : index == 1 ? m_saturation : m_value) = share;
    m_enter(QColor::fromHsvF(m_hue, m_saturation, m_value));
}

QRectF ColorPicker::shades() const
{
    return QRectF(rect()).adjusted(0, 0, -hueStripWidth - 5, 0);
}

QRectF ColorPicker::hues() const
{
    return QRectF(rect()).adjusted(width() - hueStripWidth, 0, 0, 0);
}

bool ColorPicker::event(QEvent* event)
{
    if (event->type() == QEvent::ShortcutOverride && m_dragged != Part::None)
        event->accept();
    return QWidget::event(event);
}

void ColorPicker::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    const auto fill = [&](const QRectF& area, QPointF towards, const QList<QColor>& colors) {
        QLinearGradient gradient(area.topLeft(), towards);
        for (qsizetype i = 0; i < colors.size(); ++i)
            gradient.setColorAt(static_cast<double>(i) / static_cast<double>(colors.size() - 1), colors[i]);
        painter.setBrush(gradient);
        painter.drawRoundedRect(area, 4, 4);
    };
    fill(shades(), shades().topRight(), {Qt::white, QColor::fromHsvF(m_hue, 1, 1)});
    fill(shades(), shades().bottomLeft(), {QColor(0, 0, 0, 0), Qt::black});
    fill(hues(), hues().bottomLeft(), {Qt::red, Qt::yellow, Qt::green, Qt::cyan, Qt::blue, Qt::magenta, Qt::red});

    painter.setBrush(Qt::NoBrush);
    for (const QPen& pen : {QPen(QColor(0, 0, 0, 160), 3), QPen(Qt::white, 1.5)}) {
        painter.setPen(pen);
        painter.drawEllipse(QPointF(m_saturation * shades().width(), (1.0 - m_value) * height()), 5, 5);
        painter.drawRoundedRect(QRectF(hues().left() + 1, m_hue * hues().height() - 2.5, hueStripWidth - 2, 5), 2, 2);
    }
}

void ColorPicker::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton) {
        stopDrag(false);
        return;
    }
    m_dragged = event->position().x() > shades().right() + 2 ? Part::Hues : Part::Shades;
    m_binding.beginDrag();
    mouseMoveEvent(event);
}

void ColorPicker::mouseMoveEvent(QMouseEvent* event)
{
    if (m_dragged == Part::None)
        return;
    const auto share = [](double at, double length) { return static_cast<float>(std::clamp(at / length, 0.0, 1.0)); };
    if (m_dragged == Part::Hues) {
        m_hue = share(event->position().y(), height());
    } else {
        m_saturation = share(event->position().x(), shades().width());
        m_value = 1 - share(event->position().y(), height());
    }
    m_enter(QColor::fromHsvF(m_hue, m_saturation, m_value));
}

void ColorPicker::mouseReleaseEvent(QMouseEvent* /*event*/)
{
    stopDrag(true);
}

void ColorPicker::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape)
        stopDrag(false);
    else
        QWidget::keyPressEvent(event);
}

void ColorPicker::hideEvent(QHideEvent* /*event*/)
{
    stopDrag(true);
}

void ColorPicker::stopDrag(bool keep)
{
    if (!setIfChanged(m_dragged, Part::None))
        return;
    if (!keep) {
        m_binding.cancelDrag();
        return;
    }
    m_binding.endDrag();
    emit released();
}

} // namespace patina
