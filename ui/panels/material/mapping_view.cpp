#include "ui/panels/material/mapping_view.h"

#include "core/base/color.h"
#include "core/edit/key_edits.h"
#include "render/batching/draw_list.h"
#include "ui/fields/images.h"
#include "ui/widgets/dot.h"
#include "ui/widgets/theme.h"
#include "ui/widgets/widgets.h"

#include <QKeyEvent>
#include <QPainter>

#include <utility>

namespace patina {
namespace {

constexpr int imageSide = 256;
constexpr double grabDistance = 10;

Value pairValue(glm::dvec2 pair)
{
    return Value(Value::Reals{roundedTo(4, pair.x), roundedTo(4, pair.y)});
}

} // namespace

const DrawItem* drawnItemOf(Workspace& workspace, const Path& shape)
{
    const Path path = shape.refreshed();
    const std::vector<std::uint32_t> items =
        path.isNull() ? std::vector<std::uint32_t>() : workspace.drawList().flat().itemsAt(path);
    return items.empty() ? nullptr : &workspace.drawList().flat().items[items.front()];
}

MappingView::MappingView(Workspace& workspace, Path shape, std::size_t stage, std::optional<EditTarget> transform)
    : DragSurface(workspace), m_shape(std::move(shape)), m_stage(stage), m_transform(std::move(transform))
{
    setAccessibleName(tr("Texture coordinates"));
    setToolTip(m_transform ? tr("Drag to move the shape over its texture. The round handle rotates the shape, and the "
                                "square handle scales it. Hold Shift to keep the proportions.")
                           : "");
    setFixedHeight(210);
    setFocusPolicy(Qt::ClickFocus);
    connect(&workspace.document(), &Document::settled, this, &MappingView::reload);
    reload();
}

void MappingView::reload()
{
    const DrawItem* item = drawnItemOf(workspace(), m_shape);
    if (!item || m_stage >= item->appearance->get().stages.size())
        return;
    const TextureStage& stage = item->appearance->get().stages[m_stage];
    const MeshPtr& mesh = item->mesh->get();
    const bool isAnother = m_mesh.lock() != mesh;
    m_mesh = mesh;
    if (isAnother && mesh->primitive == Mesh::Primitive::Triangles) {
        // More triangles than this would be a blur, and slow.
        constexpr std::size_t maxTriangles = 6000;
        const std::vector<glm::vec3>& st = mesh->textureCoordinates[coordinateSetFor(stage, *mesh)].points;
        Box bounds;
        m_edges.clear();
        for (std::size_t i = 0; i < mesh->indices.size() && !st.empty();
             i += 3 * (mesh->indices.size() / 3 / maxTriangles + 1)) {
            for (std::size_t corner = 0; corner < 3; ++corner) {
                const glm::vec3 from = st[mesh->indices[i + corner]];
                const glm::vec3 to = st[mesh->indices[i + (corner + 1) % 3]];
                m_edges.append({from.s, from.t, to.s, to.t});
                bounds.add(from);
            }
        }
        m_bounds = bounds.isEmpty() ? QRectF(0, 0, 1, 1)
                                    : QRectF(bounds.low.s, bounds.low.t, bounds.size().s, bounds.size().t);
    }
    const glm::mat4& m = stage.transform;
    m_toTexture = QTransform(m[0][0], m[0][1], m[1][0], m[1][1], m[3][0], m[3][1]);
    m_image = stage.texture.images.empty() ? QPixmap() : thumbnailOf(stage.texture.images.front(), imageSide, 1);
    if (!isDragging())
        m_window = m_toTexture.mapRect(m_bounds).united(QRectF(0, 0, 1, 1));
    update();
}

QTransform MappingView::toWidget() const
{
    constexpr int margin = 26;
    const double zoom =
        std::min((width() - 2 * margin) / m_window.width(), (height() - 2 * margin) / m_window.height());
    return QTransform()
        .translate(width() / 2.0, height() / 2.0)
        .scale(zoom, -zoom)
        .translate(-m_window.center().x(), -m_window.center().y());
}

QPointF MappingView::positionOf(Handle handle) const
{
    const QTransform map = m_toTexture * toWidget();
    if (handle != Handle::Turn)
        return map.map(handle == Handle::Scale ? m_bounds.bottomRight() : m_bounds.center());
    QLineF stalk(map.map(m_bounds.center()), map.map(QPointF(m_bounds.center().x(), m_bounds.bottom())));
    stalk.setLength(stalk.length() + 15);
    return stalk.p2();
}

void MappingView::paintEvent(QPaintEvent* /*event*/)
{
    const ThemeColors theme = ThemeColors::current();
    QPainter painter(this);
    QBrush tiles(m_image);
    tiles.setTransform(QTransform(1.0 / imageSide, 0, 0, -1.0 / imageSide, 0, 1) * toWidget());
    painter.fillRect(rect(), tiles);
    // The repeats are dimmed, so that the image itself stands out.
    QPainterPath repeats;
    repeats.addRect(rect());
    repeats.addRect(toWidget().mapRect(QRectF(0, 0, 1, 1)));
    painter.fillPath(repeats, QColor(theme.field.red(), theme.field.green(), theme.field.blue(), 170));

    painter.setRenderHint(QPainter::Antialiasing);
    painter.setTransform(m_toTexture * toWidget());
    const int strength = m_edges.size() > 900 ? 60 : 190;
    painter.setPen(QPen(QColor(255, 255, 255, strength), 0));
    painter.drawLines(m_edges);
    painter.resetTransform();
    if (!m_transform)
        return;
    const QColor orange(0xFF9E26);
    painter.setPen(QPen(orange, 1.5));
    painter.drawPolygon((m_toTexture * toWidget()).map(QPolygonF(m_bounds)));
    painter.drawLine((m_toTexture * toWidget()).map(QPointF(m_bounds.center().x(), m_bounds.bottom())),
                     positionOf(Handle::Turn));
    painter.setBrush(orange);
    painter.setPen(Qt::black);
    paintDot(painter, positionOf(Handle::Turn), 5);
    painter.drawRect(QRectF(positionOf(Handle::Scale) - QPointF(4.5, 4.5), QSizeF(9, 9)));
}

void MappingView::mousePressEvent(QMouseEvent* event)
{
    if (event->button() != Qt::LeftButton || !m_transform || isDragging())
        return;
    const auto isAt = [&](Handle handle) {
        return QLineF(positionOf(handle), event->position()).length() <= grabDistance;
    };
    const Handle handle = isAt(Handle::Turn) ? Handle::Turn : isAt(Handle::Scale) ? Handle::Scale : Handle::Move;
    const Node shown = withKeyedValues(workspace().document(), m_transform->node());
    const Drag drag{handle, toWidget().inverted().map(event->position()), m_toTexture.map(m_bounds.center()),
                    shown.vec2("scale"), shown.real("rotation")};
    beginDrag(handle == Handle::Move   ? tr("Move a texture")
              : handle == Handle::Turn ? tr("Rotate a texture")
                                       : tr("Scale a texture"),
              [this, drag, target = *m_transform](QPointF position) { follow(drag, target, position); });
}

void MappingView::follow(const Drag& drag, const EditTarget& target, QPointF position)
{
    const auto vector = [](QPointF point) { return glm::dvec2(point.x(), point.y()); };
    const glm::dvec2 from = vector(drag.start - drag.middle);
    const glm::dvec2 to = vector(toWidget().inverted().map(position) - drag.middle);
    glm::dvec2 scale = drag.scale;
    double rotation = drag.rotation;
    glm::dvec2 middle = vector(drag.middle);
    if (drag.handle == Handle::Move) {
        middle += to - from;
    } else if (drag.handle == Handle::Turn) {
        // The rotation is applied before the scale, so it is measured with the scale divided out.
        rotation = roundedTo(4, rotation + std::atan2(to.y / scale.y, to.x / scale.x) -
                                    std::atan2(from.y / scale.y, from.x / scale.x));
    } else {
        const bool isEven = modifiers().testFlag(Qt::ShiftModifier) ||
                            std::min(std::abs(from.x), std::abs(from.y)) < glm::length(from) / 5;
        scale *= isEven ? glm::dvec2(glm::length(to) / glm::length(from)) : to / from;
    }

    // st' = S R (st + translation + center) - center, solved for the translation that puts the middle where it is
    // wanted.
    const glm::dvec2 center = target.node().vec2("center");
    const glm::dmat2 unturn(std::cos(rotation), -std::sin(rotation), std::sin(rotation), std::cos(rotation));
    const glm::dvec2 translation = unturn * ((middle + center) / scale) - center - vector(m_bounds.center());
    if (!std::isfinite(translation.x + translation.y + rotation) ||
        std::min(std::abs(scale.x), std::abs(scale.y)) < 1e-3)
        return;
    Document& document = workspace().document();
    document.edit({}, [&] {
        const NodePtr transform = target.make(document).node();
        document.setField(transform, "translation", pairValue(translation));
        if (drag.handle == Handle::Turn)
            document.setField(transform, "rotation", Value::ofReal(rotation));
        else if (drag.handle == Handle::Scale)
            document.setField(transform, "scale", pairValue(scale));
    });
}

} // namespace patina
