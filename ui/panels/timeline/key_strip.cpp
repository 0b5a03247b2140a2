#include "ui/panels/timeline/key_strip.h"

#include "core/base/color.h"
#include "core/play/player.h"
#include "ui/panels/timeline/time_slider.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QKeyEvent>
#include <QPainter>

#include <algorithm>

namespace patina {
namespace {

constexpr double keyRadius = 5.5;

} // namespace

KeyStrip::KeyStrip(Workspace& workspace, KeySeries series, const TimeSlider& scale)
    : DragSurface(workspace), m_series(std::move(series)), m_scale(scale), m_keys(m_series.keys())
{
    setAccessibleName(m_series.name);
    setToolTip(tr("Click to go to a time, and double-click to add a key there. Drag a key to move it.\nKeyboard: Left "
                  "and Right go from key to key, Insert adds a key, and Delete removes it."));
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(60, 20);
    connect(&workspace.player(), &Player::advanced, this, &KeyStrip::changed);
    connect(&workspace.document(), &Document::settled, this, [this] {
        m_keys = m_series.keys();
        emit changed();
    });
    connect(&scale, &QSlider::rangeChanged, this, &KeyStrip::changed);
    connect(this, &KeyStrip::changed, this, qOverload<>(&QWidget::update));
}

double KeyStrip::xOf(double fraction) const
{
    return m_scale.xOf(m_series.track.timeOf(fraction), *this);
}

/// The time is rounded to hundredths of a second, as it is shown.
double KeyStrip::fractionAt(double x) const
{
    const double seconds = roundedTo(2, m_scale.timeAt(x, *this) - m_series.track.timeOf(0));
    return std::clamp(seconds / m_series.track.length(), 0.0, 1.0);
}

double KeyStrip::presentFraction() const
{
    return m_series.track.fractionIn(workspace().player());
}

void KeyStrip::goTo(double fraction)
{
    workspace().player().pause();
    workspace().player().seek(m_series.track.timeOf(fraction));
}

bool KeyStrip::isAtKey() const
{
    return keyNear(m_keys, presentFraction()).has_value();
}

void KeyStrip::addKey()
{
    workspace().attempt([this] { m_series.add(presentFraction()); });
}

void KeyStrip::removeKey()
{
    if (const auto index = keyNear(m_keys, presentFraction()))
        workspace().attempt([&] { m_series.remove(*index); });
}

bool KeyStrip::event(QEvent* event)
{
    // Here Delete is for a key, and not for the selected node.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Delete) {
        event->accept();
        return true;
    }
    return DragSurface::event(event);
}

void KeyStrip::paintEvent(QPaintEvent* /*event*/)
{
    const ThemeColors colors = ThemeColors::current();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(hasFocus() ? QPen(colors.line) : Qt::NoPen);
    painter.setBrush(colors.field);
    // The band covers one cycle. Later cycles, if the timer loops, are left plain.
    const QRectF cycle(QPointF(xOf(0) - keyRadius - 1, 1.5), QPointF(xOf(1) + keyRadius + 1, height() - 1.5));
    painter.drawRoundedRect(cycle, 4, 4);
    const double now = presentFraction();
    const double playhead = m_scale.xOf(workspace().player().time(), *this);
    painter.setPen(colors.accent);
    painter.drawLine(QPointF(playhead, 1), QPointF(playhead, height() - 1));

    const auto current = keyNear(m_keys, now);
    const QPolygonF diamond{{0, -keyRadius}, {keyRadius, 0}, {0, keyRadius}, {-keyRadius, 0}};
    painter.setPen(colors.field);
    double lastX = -keyRadius;
    for (std::size_t index = 0; index < m_keys.size(); ++index) {
        // A recorded movement has thousands of keys, so keys that would overlap are skipped.
        const double x = xOf(m_keys[index]);
        if (x - lastX < 2 && current != index)
            continue;
        painter.setBrush(current == index ? colors.accent : colors.dim);
        painter.drawPolygon(diamond.translated(lastX = x, height() / 2.0));
    }
}

void KeyStrip::mousePressEvent(QMouseEvent* event)
{
    const double x = event->position().x();
    const Value::Reals keys = m_keys;
    const auto nearest = std::ranges::min_element(keys, {}, [&](double key) { return std::abs(xOf(key) - x); });
    if (event->button() != Qt::LeftButton)
        return;
    if (nearest == keys.end() || std::abs(xOf(*nearest) - x) > keyRadius + 1) {
        goTo(fractionAt(x));
        return;
    }
    goTo(*nearest);
    const auto index = static_cast<std::size_t>(nearest - keys.begin());
    beginDrag(tr("Move a key"), [this, index, x, grip = xOf(*nearest) - x, moves = false](QPointF now) mutable {
        moves = moves || std::abs(now.x() - x) > 2;
        if (!moves || index >= m_keys.size())
            return;
        m_series.move(index, fractionAt(now.x() + grip));
        if (index < m_keys.size())
            goTo(m_keys[index]);
    });
}

void KeyStrip::mouseMoveEvent(QMouseEvent* event)
{
    if (event->buttons().testFlag(Qt::LeftButton))
        goTo(fractionAt(event->position().x()));
}

void KeyStrip::mouseDoubleClickEvent(QMouseEvent* /*event*/)
{
    addKey();
}

void KeyStrip::keyPressEvent(QKeyEvent* event)
{
    const Value::Reals& keys = m_keys;
    const auto current = keyNear(m_keys, presentFraction());
    const double now = current ? keys[*current] : presentFraction();
    const auto before = std::ranges::lower_bound(keys, now);
    const auto after = std::ranges::upper_bound(keys, now);
    if (event->key() == Qt::Key_Delete)
        removeKey();
    else if (event->key() == Qt::Key_Insert)
        addKey();
    else if (event->key() == Qt::Key_Left && before != keys.begin())
        goTo(*(before - 1));
    else if (event->key() == Qt::Key_Right && after != keys.end())
        goTo(*after);
    else
        DragSurface::keyPressEvent(event);
}

} // namespace patina
