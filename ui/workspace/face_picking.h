#pragma once

#include "core/geometry/face_groups.h"
#include "core/scene/path.h"

#include <QObject>

namespace patina {

class Workspace;

/// The faces that the user has picked on the selected mesh. Picking lasts until the next edit or other selection.
class FacePicking : public QObject {
    Q_OBJECT

public:
    explicit FacePicking(Workspace& workspace);

    /// Throws EditError unless one mesh is selected.
    void start();
    void stop();
    bool isOn() const { return !m_shape.isNull(); }

    const Path& shape() const { return m_shape; }
    const Faces& faces() const { return m_faces; }
    /// A mesh of the picked faces, in world coordinates. Null if none is picked.
    const std::shared_ptr<const Mesh>& highlight() const { return m_highlight; }

    /// Picks the face at a point in the world, or unpicks it if it was picked.
    void toggleAt(glm::vec3 point);
    /// Picks that face, and all around it up to a crease.
    void growFrom(glm::vec3 point);

signals:
    void changed();

private:
    std::optional<std::uint32_t> faceAtWorld(glm::vec3 point) const;
    void setFaces(Faces faces);
    void prompt();

    Workspace& m_workspace;
    Path m_shape;
    Polygons m_polygons;
    Faces m_faces;
    std::shared_ptr<const Mesh> m_highlight;
};

} // namespace patina
