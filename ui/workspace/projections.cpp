#include "ui/workspace/projections.h"

#include "core/base/assign.h"
#include "core/base/translation.h"
#include "core/edit/mesh/face_sets.h"
#include "core/edit/mesh/surface_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/traversal.h"

namespace patina {

namespace {

NodePtr coordinatesOf(const Path& shape)
{
    const Node* geometry = shape.node()->child("geometry");
    return isEditableMesh(geometry) && geometry->child("texCoord") ? geometry->children("texCoord").back() : nullptr;
}

} // namespace

void Projections::project(const std::vector<Path>& shapes, const ProjectionSetting& setting)
{
    std::erase_if(m_settings, [](const auto& entry) { return entry.first.expired(); });
    // The setting is stored inside the edit, because listeners ask for it as soon as the step ends.
    m_document.edit(tr("Project the texture"), [&] {
        projectTextures(m_document, shapes, setting);
        for (const Path& shape : shapes) {
            if (const NodePtr coordinates = coordinatesOf(shape))
                m_settings[coordinates] = setting;
        }
    });
}

bool Projections::projectWhereCoordinatesAreMissing(const std::vector<Path>& shapes)
{
    const std::vector<Path> smeared = shapesLackingTextureCoordinates(shapes);
    if (!smeared.empty())
        project(smeared, {Projection::Box, spanOfMeshes(smeared)});
    return !smeared.empty();
}

std::optional<ProjectionSetting> Projections::settingOf(const Path& shape) const
{
    const auto found = m_settings.find(coordinatesOf(shape));
    return found == m_settings.end() ? std::nullopt : std::optional(found->second);
}

const Box& Projections::boundsOf(const Path& shape)
{
    const std::pair measured(shape.node()->child("geometry")->child("coord")->value("point"), worldMatrixOf(shape));
    if (setIfChanged(m_measured, measured))
        m_bounds = worldBoundsOfMesh(shape);
    return m_bounds;
}

} // namespace patina
