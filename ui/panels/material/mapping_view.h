#pragma once

#include "core/edit/edit_target.h"
#include "core/evaluate/flat_scene.h"
#include "ui/fields/drag_surface.h"
#include "ui/workspace/workspace.h"

#include <QPainterPath>

namespace patina {

/// Shows a shape's texture coordinates over one of its images, with handles that move, rotate and scale its
/// TextureTransform.
class MappingView : public DragSurface {
    Q_OBJECT

public:
    enum class Handle : std::uint8_t { Move, Turn, Scale };

    /// `stage` is an index into the texture stages of the shape's appearance.
    MappingView(Workspace& workspace, Path shape, std::size_t stage, std::optional<EditTarget> transform);

    QPointF positionOf(Handle handle) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void afterDrag() override { reload(); }

private:
    struct Drag {
        Handle handle;
        QPointF start; ///< `start` and `middle` are in the texture's own coordinates.
        QPointF middle;
        glm::vec2 scale;
        float rotation;
    };

    void reload();
    QTransform toWidget() const;
    void follow(const Drag& drag, const EditTarget& target, QPointF position);
    Path m_shape;
    std::size_t m_stage;
    std::optional<EditTarget> m_transform;
    std::weak_ptr<const Mesh> m_mesh;
    QList<QLineF> m_edges; ///< The mesh's edges before the texture transform, as is `m_bounds`.
    QRectF m_bounds;
    QTransform m_toTexture;
    QRectF m_window; ///< The visible area, in the texture's coordinates.
    QPixmap m_image;
};

/// A MappingView, with a list of the shape's textures and the fields of the TextureTransform.
class MappingPanel : public QWidget {
    Q_OBJECT

public:
    MappingPanel(Workspace& workspace, Path shape);

private:
    void rebuild();

    Workspace& m_workspace;
    Path m_shape;
    std::size_t m_stage = 0;
    QStringList m_shown{"nothing yet"};
    QWidget* m_content = nullptr;
};

/// Returns the draw item of a Shape, or null if it is not drawn. The pointer is valid until the next edit.
const DrawItem* drawnItemOf(Workspace& workspace, const Path& shape);

} // namespace patina
