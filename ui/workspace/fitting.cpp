#include "ui/workspace/fitting.h"

#include "core/base/translation.h"
#include "core/document/scene_index.h"
#include "core/edit/material/page_edits.h"
#include "core/edit/material/variants.h"
#include "core/edit/mesh/splitting.h"
#include "core/edit/structure/clipboard_text.h"
#include "ui/workspace/face_picking.h"
#include "ui/workspace/lost_parts.h"
#include "ui/workspace/projections.h"
#include "ui/workspace/workspace.h"

#include <set>

namespace patina {

MeshPart partToPaint(Workspace& workspace, const std::vector<Path>& shapes, MeshPart otherwise)
{
    const FacePicking& picking = workspace.facePicking();
    if (!picking.faces().empty() && shapes == std::vector{picking.shape()})
        return picking.faces();
    return otherwise;
}

void paintAndFitMeshes(Workspace& workspace, const QString& title, std::vector<Path> shapes, const MeshPart& part,
                       const std::function<void(const std::vector<Path>&)>& paint)
{
    Document& document = workspace.document();
    QStringList told;
    bool isSplit = false;
    const auto countRoutes = [&] { return document.index().nodesOfType("ROUTE").size(); };
    const std::size_t routes = countRoutes();
    document.edit(title, [&] {
        const bool hadColors =
            std::ranges::any_of(shapes, [](const Path& shape) { return meshColorsOf(*shape.node()) != nullptr; });
        const Path whole = shapes.empty() ? Path() : shapes.front();
        if (const auto* color = std::get_if<glm::vec4>(&part); color && hadColors)
            shapes = {separateColor(document, whole, *color)};
        else if (const auto* faces = std::get_if<Faces>(&part); faces && !whole.isNull())
            shapes = {separateFaces(document, whole, *faces)};
        removeMeshColors(document, shapes);
        isSplit = !shapes.empty() && shapes.front().node() != whole.node();
        if (isSplit)
            told << tr("Those faces are now a separate shape.");
        else if (hadColors)
            told << tr("The mesh's own colours were removed, because they would hide the material.");
        if (letGeometryTakeLight(document, shapes))
            told << tr("Lighting was turned on for the geometry, so that the material shows.");
        keepingIds(document, shapes, [&] { paint(shapes); });
        if (workspace.projections().projectWhereCoordinatesAreMissing(shapes))
            told << tr("The mesh had no texture coordinates, so it was given a box projection.");
    });
    if (countRoutes() < routes)
        told << tr("The replaced material was animated, and its routes were removed. Undo brings them back.");
    if (isSplit)
        workspace.select(refreshed(shapes));
    if (!told.empty())
        workspace.notices().post({"fitted", told.join(' ')});
}

void withShapesOf(Workspace& workspace, const std::vector<Path>& roots,
                  const std::function<void(const std::vector<Path>&)>& paint)
{
    const ShownShapes shown = shownShapesIn(roots);
    if (!shown.shapes.empty() || shown.hiddenCount > 0 || roots.empty()) {
        const bool hasOnlyHidden = shown.shapes.empty() && shown.hiddenCount > 0;
        if ((hasOnlyHidden || workspace.attempt([&] { paint(shown.shapes); })) && shown.hiddenCount > 0)
            workspace.notices().post({"variants", hiddenVariantsNote(shown.hiddenCount)});
        return;
    }
    Document& document = workspace.document();
    const Path& root = roots.back();
    Notice notice{"refusal", tr("%1 holds no shapes of its own.").arg(toQt(root.node()->title()))};
    if (root.node()->is(NodeRole::Inline)) {
        notice.text = tr("That is an Inline, whose shapes belong to another file.");
        const auto embed = [&workspace, &document, root, paint] {
            workspace.attempt([&] {
                if (root.refreshed().isNull())
                    throw EditError(trMessage("that Inline is no longer in the scene"));
                const Inserted embedded = embedInline(document, root.refreshed());
                postLosses(workspace, embedded.losses);
                workspace.select(embedded.paths);
                withShapesOf(workspace, std::vector(workspace.selection()), paint);
            });
        };
        notice.choices = {{tr("Embed it and continue"), embed}};
    } else if (const NodePtr declaration = root.node()->type().declaration) {
        notice.text = tr("That is an instance of %1, whose shapes belong to the prototype. Edit the instance's fields "
                         "here, or edit the prototype to change all instances.")
                          .arg(toQt(root.node()->type().name));
        const auto go = [&workspace, &document, declaration] {
            workspace.select({pathToPrototype(document.content(), *declaration)});
        };
        notice.choices = {{tr("Go to the prototype"), go}};
    }
    workspace.notices().post(notice);
}

} // namespace patina
