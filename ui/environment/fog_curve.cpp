#include "environment/fog_curve.h"

#include "common/theme.h"
#include "edit/environment/fog_edits.h"
#include "editors/number_box.h"
#include "environment/bound_nodes.h"
#include "environment/gradient_bar.h"
#include "scene/color.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace patina {

FogCurve::FogCurve(Workspace& workspace) : DragSurface(workspace)
{
    setAccessibleName("Fog against distance");
    setToolTip(
        "How thick the fog is, by the distance from here. Each dot is an object. Drag to set where it hides all.");
    setFixedHeight(62 + fontMetrics().height());
    setFocusPolicy(Qt::ClickFocus);
    setCursor(Qt::SizeHorCursor);
    followScene(workspace, this, [this] { measure(); });
    connect(&workspace, &Workspace::cameraChanged, this, [this] {
        if (isVisible())
            measure();
    });
}

void FogCurve::measure()
{
    m_span = roundedToDigits(2, 4 * reachOfScene(workspace()));
    // More dots than this would only be a line.
    constexpr std::size_t mostDots = 200;
    DrawList& list = workspace().drawList();
    const FlatScene& flat = list.flat();
    m_distances.clear();
    for (std::size_t i = 0; i < flat.items.size(); i += flat.items.size() / mostDots + 1) {
        if (const Box box = list.boundsOf({static_cast<std::uint32_t>(i)}); !box.isEmpty())
            m_distances.push_back(fogDistanceTo(workspace(), box.center()));
    }
    update();
    emit spanChanged();
}

QRectF FogCurve::plot() const
{
    return {7, 6, width() - 12.0, 50};
}

QPointF FogCurve::positionOf(double distance, double thickness) const
{
    return {plot().left() + plot().width() * distance / m_span, plot().bottom() - plot().height() * thickness};
}

void FogCurve::paintEvent(QPaintEvent* /*event*/)
{
    const ThemeColors theme = ThemeColors::current();
    const Node& fog = shownNode(workspace(), "Fog");
    const auto onCurve = [&](double distance) { return positionOf(distance, 1 - visibilityIn(fog, distance)); };
    QPolygonF curve;
    for (int x = 0; x <= 150; ++x)
        curve << onCurve(m_span * x / 150);

    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(plot(), theme.field);
    QColor veil = toQColor(fog.vec3("color"));
    veil.setAlpha(150);
    painter.setPen(Qt::NoPen);
    painter.setBrush(veil);
    painter.drawPolygon(curve + QPolygonF{plot().bottomRight(), plot().bottomLeft()});
    painter.setPen(QPen(theme.dim, 1.5));
    painter.drawPolyline(curve);
    painter.setPen(theme.field);
    painter.setBrush(theme.text);
    for (const double distance : m_distances)
        painter.drawEllipse(onCurve(distance), 3, 3);
    const double range = fog.real("visibilityRange");
    painter.setBrush(theme.accent);
    if (range > 0)
        painter.drawEllipse(onCurve(std::min(range, m_span)), 5, 5);

    painter.setPen(theme.dim);
    const QRectF labels(plot().left(), plot().bottom() + 4, plot().width(), fontMetrics().height());
    painter.drawText(labels, Qt::AlignLeft, "Here");
    painter.drawText(labels, Qt::AlignRight, shownNumber(m_span) + " away");
    if (range <= 0)
        painter.drawText(plot(), Qt::AlignCenter, "No fog. Click to add some.");
}

void FogCurve::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton)
        return;
    const auto follow = [this](QPointF at) {
        const double share = std::max((at.x() - plot().left()) / plot().width(), 0.005);
        setFogRange(workspace().document(), editedSubject(workspace(), "Fog"), share * m_span);
    };
    beginDrag("Set the fog's range", follow);
    workspace().attempt([&] { follow(event->position()); });
}

} // namespace patina
