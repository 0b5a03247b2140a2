#pragma once

#include "core/document/document.h"
#include "core/geometry/projection.h"
#include "core/scene/path.h"

namespace patina {

/// Projects textures onto meshes, and remembers how. The file gets only the coordinates, so this lasts as long as the
/// scene is open.
class Projections {
public:
    explicit Projections(Document& document) : m_document(document) {}

    /// Projects as one undo step. Throws EditError.
    void project(const std::vector<Path>& shapes, const ProjectionSetting& setting);
    /// Gives a box projection to each shape whose textures would be stretched. Returns whether there was such a shape.
    bool projectWhereCoordinatesAreMissing(const std::vector<Path>& shapes);
    /// What the shape's texture coordinates were made with, if they were made here.
    std::optional<ProjectionSetting> settingOf(const Path& shape) const;
    /// Like worldBoundsOfMesh, but cached for the last shape, because its handles ask at every move of the pointer.
    const Box& boundsOf(const Path& shape);

private:
    Document& m_document;
    /// The key is the TextureCoordinate node, so that an undo brings back the setting with it.
    std::map<std::weak_ptr<Node>, ProjectionSetting, std::owner_less<>> m_settings;
    std::pair<Value, glm::dmat4> m_measured; ///< The points and the matrix that gave the bounds.
    Box m_bounds;
};

} // namespace patina
