#include "ui/workspace/shelf_entry.h"

#include "core/base/translation.h"
#include "core/edit/material/layer_edits.h"
#include "core/edit/material/library.h"
#include "core/edit/material/material_files.h"
#include "core/edit/material/material_sharing.h"
#include "core/edit/structure/clipboard_text.h"
#include "core/edit/version/version_edits.h"
#include "core/material/layers.h"
#include "core/scene/graph.h"
#include "core/viewers/page_viewer.h"
#include "render/batching/draw_list.h"

#include <algorithm>

namespace patina {

namespace {

// The sizes of generated maps, in pixels.
constexpr int triedMapSide = 256;
constexpr int savedMapSide = 512;

/// Makes a copy of a library's Appearance ready for some shapes.
void fitTo(Node& appearance, Workspace& workspace, const std::vector<Path>& shapes, int mapSide)
{
    generateMaps(appearance, mapSide);
    if (Node* volume = layerInAppearance(&appearance, "VolumeMaterialExtension"); volume && !shapes.empty())
        fitVolume(*volume, bodySizeOf(workspace.drawList().scene(), *shapes.front().node()));
}

/// Copies through text, which also carries prototypes along and rewrites URLs.
Scene sceneOf(const ShelfEntry& entry, Workspace& workspace, const std::vector<Path>& shapes, int mapSide)
{
    Scene scene = parsePasted(copyAsText(*entry.library, {entry.appearance}));
    fitTo(*scene.content().children("children").front(), workspace, shapes, mapSide);
    return scene;
}

bool needsPhongFallback(const ShelfEntry& entry, Workspace& workspace)
{
    // A VRML97 file whose edits already need X3D 4 is not asked about again for each material.
    const Scene& scene = workspace.document().scene();
    const bool isLeavingVrml97 =
        scene.version() == vrml97 && workspace.versionOffer().isPending() && versionNeededByEdits(scene) >= x3d40;
    const std::optional<Viewer> viewer = isLeavingVrml97 ? std::nullopt : targetViewerOf(scene);
    return entry.library && viewer && !draws(*viewer, Feature::PhysicalMaterials) &&
           std::ranges::any_of(nodesInScope(*entry.appearance.node()),
                               [](const Node* node) { return versionNeeded(*node) > vrml97; });
}

} // namespace

NodePtr ShelfEntry::previewFor(Workspace& workspace, const std::vector<Path>& shapes) const
{
    if (!library)
        return appearance.node();
    if (needsPhongFallback(*this, workspace))
        return withPhongMaterials(sceneOf(*this, workspace, shapes, triedMapSide))
            .content()
            .children("children")
            .front();
    Copies copies;
    NodePtr copy = deepCopy(*appearance.node(), copies);
    fitTo(*copy, workspace, shapes, triedMapSide);
    return copy;
}

void ShelfEntry::applyTo(Workspace& workspace, const std::vector<Path>& shapes, const MeshPart& part) const
{
    Document& document = workspace.document();
    const QString title = tr("Apply %1").arg(name);
    const bool isStandIn = needsPhongFallback(*this, workspace);
    NodePtr given = appearance.node();
    if (library) {
        const Scene scene = sceneOf(*this, workspace, shapes, savedMapSide);
        given = appearanceFrom(document, isStandIn ? withPhongMaterials(scene) : scene);
        if (!shapes.empty())
            reuseEmbeddedMaps(*given, document, shapes.front().scope());
    }
    paintAndFitMeshes(workspace, title, shapes, part,
                      [&](const std::vector<Path>& painted) { applySurface(document, painted, *given, title); });
    if (!isStandIn)
        return;
    if (const auto viewer = viewerFixingVersion(document.scene())) {
        workspace.notices().post(
            {"nearest",
             tr("%1 cannot draw %2, so the closest Phong material was applied.").arg(toQt(nameOf(*viewer)), name)});
        return;
    }

    const auto applyReal = [&workspace, &document, entry = *this, shapes, part, title] {
        document.history().undo();
        workspace.attempt([&] {
            document.edit(title, [&] {
                changeVersion(document, x3d40);
                entry.applyTo(workspace, refreshed(shapes), part);
            });
        });
    };
    workspace.notices().post({"stand-in",
                              tr("VRML97 cannot hold %1, so the closest Phong material was applied.").arg(name),
                              {{tr("Raise to X3D 4 and use the original"), applyReal}}});
    // Accepting the offer undoes this step, so the offer is withdrawn as soon as the history changes.
    QObject::connect(
        &document.history(), &QUndoStack::indexChanged, &workspace,
        [&workspace] { workspace.notices().withdraw("stand-in"); }, Qt::SingleShotConnection);
}

DraggedMaterial::DraggedMaterial(ShelfEntry dragged) : entry(std::move(dragged))
{
    setData("application/x-patina-material", {});
}

} // namespace patina
