#include "ui/panels/environment/fog_curve.h"

#include "core/base/color.h"
#include "core/edit/environment/fog_edits.h"
#include "render/batching/draw_list.h"
#include "ui/fields/gradient_bar.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/dot.h"
#include "ui/widgets/theme.h"
#include "ui/workspace/bound_nodes.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace patina {

namespace {

/// A mesh with FogCoordinate depths uses their mean, whatever its distance.
double thicknessOn(const Mesh& mesh, const Node& fog, double distance)
{
    constexpr std::size_t maxPoints = 100;
    if (mesh.fogDepths.empty())
        return 1 - visibilityIn(fog, distance);
    const double unit = mesh.fogDepthsAreDistances ? 1 : fog.real("visibilityRange");
    double sum = 0;
    int count = 0;
    for (std::size_t i = 0; i < mesh.fogDepths.size(); i += mesh.fogDepths.size() / maxPoints + 1, ++count)
        sum += 1 - visibilityIn(fog, mesh.fogDepths[i] * unit);
    return sum / count;
}

} // namespace

FogCurve::FogCurve(Workspace& workspace) : DragSurface(workspace)
{
    setAccessibleName(tr("Fog against distance"));
    setToolTip(
        tr("The curve shows how thick the fog is at each distance from the camera. Each dot is an object; objects in "
           "a LocalFog lie off the curve. Drag to set the distance at which the fog hides everything."));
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
    constexpr std::size_t maxDots = 200;
    DrawList& list = workspace().drawList();
    const FlatScene& flat = list.flat();
    m_dots.clear();
    for (std::size_t i = 0; i < flat.items.size(); i += flat.items.size() / maxDots + 1) {
        const Box box = list.boundsOf({static_cast<std::uint32_t>(i)});
        if (box.isEmpty() || flat.items[i].isWeather)
            continue;
        const double distance = fogDistanceTo(workspace(), box.center());
        const std::uint32_t local = localFogIn(flat, flat.items[i].scope);
        const Node& fog = local == nowhere ? shownNode(workspace(), "Fog") : *flat.occurrences[local].values;
        const double ownDistance = local == nowhere
                                       ? distance
                                       : glm::length(glm::inverse(glm::mat3(flat.occurrences[local].world)) *
                                                     (box.center() - workspace().camera().position()));
        m_dots.push_back({distance, thicknessOn(*flat.items[i].mesh->get(), fog, ownDistance)});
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

QPolygonF FogCurve::dots() const
{
    QPolygonF points;
    for (const Dot& dot : m_dots)
        points << positionOf(dot.distance, dot.thickness);
    return points;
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
    for (const QPointF dot : dots())
        paintDot(painter, dot, 3);
    const double range = fog.real("visibilityRange");
    painter.setBrush(theme.accent);
    if (range > 0)
        paintDot(painter, onCurve(std::min(range, m_span)), 5);

    painter.setPen(theme.dim);
    const QRectF labels(plot().left(), plot().bottom() + 4, plot().width(), fontMetrics().height());
    painter.drawText(labels, Qt::AlignLeft, tr("Camera"));
    painter.drawText(labels, Qt::AlignRight, tr("%1 m").arg(shownNumber(m_span)));
    if (range <= 0)
        painter.drawText(plot(), Qt::AlignCenter, tr("No fog. Click to add fog."));
}

void FogCurve::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton)
        return;
    const auto follow = [this](QPointF at) {
        const double share = std::max((at.x() - plot().left()) / plot().width(), 0.005);
        setFogRange(workspace().document(), requiredBoundTarget(workspace(), "Fog"), share * m_span);
    };
    beginDrag(tr("Set the fog's range"), follow);
    workspace().attempt([&] { follow(event->position()); });
}

} // namespace patina
