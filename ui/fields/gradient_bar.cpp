#include "ui/fields/gradient_bar.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "ui/widgets/theme.h"
#include "ui/workspace/bound_nodes.h"

#include <QKeyEvent>
#include <QPainter>

#include <algorithm>
#include <numbers>

namespace patina {
namespace {

constexpr double laneHeight = 17;
constexpr double markerReach = 6;

void paintStopMarker(QPainter& painter, QPointF at, double towardsBar, const QColor& color, const QPen& pen)
{
    QPolygonF shape{{-5, -6}, {5, -6}, {5, 3}, {0, 8}, {-5, 3}};
    painter.setPen(pen);
    painter.setBrush(color);
    painter.drawPolygon(QTransform(1, 0, 0, towardsBar, at.x(), at.y()).map(shape));
}

} // namespace

GradientBar::GradientBar(Workspace& workspace, Gradient gradient)
    : DragSurface(workspace), m_gradient(std::move(gradient))
{
    setAccessibleName(m_gradient.name);
    setToolTip(m_gradient.help + '\n' +
               tr("Keyboard: Up and Down choose a stop, Left and Right move it, and Delete removes it."));
    setFixedHeight(static_cast<int>(bar().bottom() + (m_gradient.hasGround ? laneHeight : 0)) + fontMetrics().height());
    setFocusPolicy(Qt::StrongFocus);
    connect(&workspace.document(), &Document::settled, this, qOverload<>(&QWidget::update));
    followScene(workspace, this, [this] { update(); });
}

Dome GradientBar::dome() const
{
    return m_gradient.stops(m_dome).empty() ? Dome::Sky : m_dome;
}

Stops GradientBar::stops() const
{
    return m_gradient.stops(dome());
}

std::size_t GradientBar::index() const
{
    return std::min(m_index, stops().size() - 1);
}

QRectF GradientBar::bar() const
{
    return {markerReach + 1, laneHeight, width() - 2 * markerReach - 6, m_gradient.hasGround ? 32.0 : 18.0};
}

QPointF GradientBar::positionOf(Dome dome, double angle) const
{
    return {bar().left() + bar().width() * fromZenith(dome, angle) / std::numbers::pi,
            dome == Dome::Sky ? laneHeight / 2 : bar().bottom() + laneHeight / 2};
}

double GradientBar::angleAt(Dome dome, double x) const
{
    // A stop near the horizon snaps to it.
    const double offset = x - bar().center().x();
    const double angle = std::numbers::pi * (0.5 + (std::abs(offset) < 1.5 ? 0 : offset) / bar().width());
    return std::clamp(fromZenith(dome, angle), 0.0, reachOf(dome));
}

void GradientBar::setCurrent(Dome dome, std::size_t index)
{
    m_dome = dome;
    m_index = index;
    update();
    emit currentChanged();
}

void GradientBar::change(const QString& title, const std::function<void(Stops&)>& edit)
{
    Document& document = workspace().document();
    workspace().attempt([&] {
        const Dome edited = dome();
        Stops changed = stops();
        edit(changed);
        document.edit(title, [&] { m_gradient.store(edited, changed); });
    });
}

void GradientBar::add(Dome dome, double angle)
{
    Document& document = workspace().document();
    workspace().attempt([&] {
        Stops changed = m_gradient.stops(dome);
        const std::size_t added = addStop(changed, angle);
        if (!m_gradient.hasGround)
            changed[added].color = m_gradient.colorAt(angle);
        document.edit(tr("Add a colour stop"), [&] { m_gradient.store(dome, changed); });
        setCurrent(dome, added);
    });
}

void GradientBar::addInWidestGap()
{
    Stops all = stops();
    all.push_back({reachOf(dome()), {}});
    std::size_t widest = 1;
    for (std::size_t i = 2; i < all.size(); ++i)
        widest = all[i].angle - all[i - 1].angle > all[widest].angle - all[widest - 1].angle ? i : widest;
    add(dome(), (all[widest].angle + all[widest - 1].angle) / 2);
}

void GradientBar::removeCurrent()
{
    if (stops().size() > 1)
        change(tr("Remove a colour stop"),
               [this](Stops& all) { all.erase(all.begin() + static_cast<std::ptrdiff_t>(index())); });
    emit currentChanged();
}

void GradientBar::paintEvent(QPaintEvent* /*event*/)
{
    const ThemeColors theme = ThemeColors::current();
    const Stops sky = m_gradient.stops(Dome::Sky);
    const Stops ground = m_gradient.stops(Dome::Ground);
    const int samples = std::max(width(), 1);
    QImage colors(samples, 1, QImage::Format_RGB32);
    for (int x = 0; x < samples; ++x)
        colors.setPixelColor(x, 0, toQColor(m_gradient.colorAt((x + 0.5) / samples * std::numbers::pi)));

    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.drawImage(bar(), colors);
    painter.setPen(theme.line);
    painter.drawRect(bar());
    painter.setPen(QPen(theme.dim, 1, Qt::DotLine));
    const QRectF labels(bar().left(), height() - fontMetrics().height(), bar().width(), fontMetrics().height());
    painter.drawLine(QPointF(bar().center().x(), 0), QPointF(bar().center().x(), labels.top()));
    painter.drawText(labels, Qt::AlignLeft, m_gradient.labels[0]);
    painter.drawText(labels, Qt::AlignHCenter, m_gradient.labels[1]);
    painter.drawText(labels, Qt::AlignRight, m_gradient.labels[2]);
    if (ground.empty() && m_gradient.hasGround)
        painter.drawText(labels.translated(0, -laneHeight), Qt::AlignRight, tr("Click to add a ground"));

    const auto mark = [&](Dome lane, const Stop& stop, const QPen& pen) {
        paintStopMarker(painter, positionOf(lane, stop.angle), lane == Dome::Sky ? 1 : -1, toQColor(stop.color), pen);
    };
    for (const Dome lane : {Dome::Sky, Dome::Ground}) {
        for (const Stop& stop : lane == Dome::Sky ? sky : ground)
            mark(lane, stop, QPen(theme.dim, 1));
    }
    mark(dome(), stops()[index()], QPen(hasFocus() ? theme.accent : theme.text, 2));
}

void GradientBar::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton)
        return;
    const QPointF at = event->position();
    const Dome lane = at.y() < bar().bottom() || !m_gradient.hasGround ? Dome::Sky : Dome::Ground;
    const Stops there = m_gradient.stops(lane);
    const auto away = [&](const Stop& stop) { return std::abs(positionOf(lane, stop.angle).x() - at.x()); };
    const auto nearest = std::ranges::min_element(there, {}, away);
    const bool isOnMarker = nearest != there.end() && away(*nearest) <= markerReach;
    const double grip = isOnMarker ? positionOf(lane, nearest->angle).x() - at.x() : 0;
    beginDrag(isOnMarker ? tr("Move a colour stop") : tr("Add a colour stop"), [this, grip](QPointF now) {
        change({}, [&](Stops& all) { moveStop(all, dome(), index(), angleAt(dome(), now.x() + grip)); });
    });
    if (isOnMarker)
        setCurrent(lane, static_cast<std::size_t>(nearest - there.begin()));
    else
        add(lane, angleAt(lane, at.x()));
}

bool GradientBar::event(QEvent* event)
{
    // Here Delete is for the stop, and not for the selected nodes.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Delete)
        event->accept();
    return DragSurface::event(event);
}

void GradientBar::keyPressEvent(QKeyEvent* event)
{
    const int key = event->key();
    if (key == Qt::Key_Delete || key == Qt::Key_Backspace) {
        removeCurrent();
    } else if (key == Qt::Key_Left || key == Qt::Key_Right) {
        const double step = glm::radians((key == Qt::Key_Right) == (dome() == Dome::Sky) ? 1.0 : -1.0);
        change(tr("Move a colour stop"),
               [&](Stops& all) { moveStop(all, dome(), index(), all[index()].angle + step); });
    } else if (key == Qt::Key_Down && m_gradient.hasGround && dome() == Dome::Sky && index() + 1 == stops().size()) {
        if (m_gradient.stops(Dome::Ground).size() < 2)
            add(Dome::Ground, reachOf(Dome::Ground));
        setCurrent(Dome::Ground, 0);
    } else if (key == Qt::Key_Up && index() == 0) {
        setCurrent(Dome::Sky, dome() == Dome::Sky ? 0 : std::numeric_limits<std::size_t>::max());
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        setCurrent(dome(), key == Qt::Key_Up ? index() - 1 : index() + 1);
    } else {
        DragSurface::keyPressEvent(event);
    }
}

} // namespace patina
