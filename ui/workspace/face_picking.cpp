#include "ui/workspace/face_picking.h"

#include "core/edit/material/variants.h"
#include "core/edit/mesh/face_sets.h"
#include "core/edit/mesh/splitting.h"
#include "core/edit/mesh/surface_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/traversal.h"
#include "ui/workspace/workspace.h"

#include <algorithm>

namespace patina {

FacePicking::FacePicking(Workspace& workspace) : m_workspace(workspace)
{
    connect(&workspace, &Workspace::selectionChanged, this, &FacePicking::stop);
    connect(&workspace.document(), &Document::changed, this, &FacePicking::stop);
}

void FacePicking::start()
{
    const std::vector<Path> shapes = shownShapesIn(m_workspace.selection()).shapes;
    if (shapes.size() != 1 || !isEditableMesh(shapes.front().node()->child("geometry")))
        throw EditError(tr("select one mesh first"));
    m_workspace.select(shapes);
    m_shape = shapes.front();
    m_polygons = polygonsOf(m_workspace.document(), *m_shape.node()->child("geometry"));
    setFaces({});
}

void FacePicking::stop()
{
    if (!isOn())
        return;
    m_shape = {};
    m_polygons = {};
    m_faces.clear();
    m_highlight.reset();
    m_workspace.notices().withdraw("faces");
    emit changed();
}

std::optional<std::uint32_t> FacePicking::faceAtWorld(glm::vec3 point) const
{
    return faceAt(m_polygons, glm::inverse(worldMatrixOf(m_shape)) * glm::dvec4(point, 1));
}

void FacePicking::toggleAt(glm::vec3 point)
{
    Faces faces;
    if (const auto face = faceAtWorld(point)) {
        std::ranges::set_symmetric_difference(m_faces, Faces{*face}, std::back_inserter(faces));
        setFaces(std::move(faces));
    }
}

void FacePicking::growFrom(glm::vec3 point)
{
    Faces faces;
    if (const auto face = faceAtWorld(point)) {
        std::ranges::set_union(m_faces, facesUpToCrease(m_polygons, {*face}, usualCreaseAngle),
                               std::back_inserter(faces));
        setFaces(std::move(faces));
    }
}

void FacePicking::setFaces(Faces faces)
{
    m_faces = std::move(faces);
    const glm::mat4 toWorld(worldMatrixOf(m_shape));
    Polygons picked;
    picked.data.solid = false;
    for (const std::uint32_t face : m_faces) {
        for (const Polygons::Corner& corner : m_polygons.face(face)) {
            picked.corners.push_back(corner);
            picked.corners.back().point = static_cast<std::uint32_t>(picked.data.positions.size());
            picked.data.positions.emplace_back(toWorld * glm::vec4(m_polygons.data.positions[corner.point], 1));
        }
        picked.endFace();
    }
    m_highlight = m_faces.empty() ? nullptr : std::make_shared<const Mesh>(meshOf(picked));
    prompt();
    emit changed();
}

void FacePicking::prompt()
{
    const auto grow = [this] { setFaces(facesUpToCrease(m_polygons, m_faces, usualCreaseAngle)); };
    const auto separate = [this] {
        // The edit ends the picking, so it gets copies.
        if (!m_workspace.attempt(
                [this] { m_workspace.select({separateFaces(m_workspace.document(), Path(m_shape), Faces(m_faces))}); }))
            prompt();
        else
            stop();
    };
    // The text stays the same, as another height would move the viewport under the pointer.
    m_workspace.notices().post({"faces",
                                tr("Click faces, then give them a material."),
                                {{tr("Extend to sharp edges"), grow}, {tr("Separate"), separate}},
                                [this] { stop(); }});
}

} // namespace patina
