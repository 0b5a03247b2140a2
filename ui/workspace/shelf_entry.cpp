#include "ui/workspace/shelf_entry.h"

#include "core/base/translation.h"
#include "core/edit/material/layer_edits.h"
#include "core/edit/material/library.h"
#include "core/edit/material/material_files.h"
#include "core/edit/material/material_sharing.h"
#include "core/edit/material/page_mirror.h"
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

/// The nearest that the scene's viewer can draw.
Scene standInFor(const Scene& material, Workspace& workspace)
{
    return workspace.document().scene().isX3domPage() ? withX3domMaterials(material) : withPhongMaterials(material);
}

/// Whether a Phong material was given in place of a library's material, and has not been edited since.
bool standsInFor(const Node& phong, const ShelfEntry& entry, Workspace& workspace)
{
    const Node& original = *entry.appearance.node()->child("material");
    // A second use of a material has a number after its name.
    if (original.is("Material") || !phong.name().starts_with(original.name()))
        return false;
    const Scene nearest = withPhongMaterials(sceneOf(entry, workspace, {}, triedMapSide));
    const Node& made = *nearest.content().child("children")->child("material");
    constexpr float rounding = 1e-3F;
    const auto hasColor = [&](Id field) { return glm::distance(phong.vec3(field), made.vec3(field)) < rounding; };
    const auto hasNumber = [&](Id field) { return std::abs(phong.real(field) - made.real(field)) < rounding; };
    // In a page for X3DOM a metal is white under its cube map.
    const bool isMirror = original.real("metallic") >= 0.5F && phong.vec3("diffuseColor") == glm::vec3(1);
    return (isMirror || hasColor("diffuseColor")) && hasColor("specularColor") && hasColor("emissiveColor") &&
           hasNumber("shininess") && hasNumber("transparency");
}

} // namespace

NodePtr ShelfEntry::previewFor(Workspace& workspace, const std::vector<Path>& shapes) const
{
    if (!library)
        return appearance.node();
    if (needsPhongFallback(*this, workspace))
        return standInFor(sceneOf(*this, workspace, shapes, triedMapSide), workspace)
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
        given = appearanceFrom(document, isStandIn ? standInFor(scene, workspace) : scene);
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
             tr("%2 was applied as the closest Phong material, which %1 can draw.").arg(toQt(nameOf(*viewer)), name)});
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

QString kindLabelOf(const Node* material)
{
    if (!material)
        return tr("No material");
    const MaterialKind* kind = materialKindOf(material->type());
    QStringList words{kind ? tr(kind->label) : toQt(material->type().name)};
    for (const NodePtr& node : material->children("extensions")) {
        if (const MaterialLayer* layer = materialLayerOf(node->kind()))
            words << tr(layer->label);
    }
    return words.join(", ");
}

std::vector<ShelfEntry> libraryEntries()
{
    const std::shared_ptr<Document> library = readMaterialLibrary();
    std::vector<ShelfEntry> entries;
    for (const SceneMaterial& found : materialsInScene(library->content())) {
        const QString category = toQt(found.appearance.steps().front().node->name()).replace('_', ' ');
        entries.push_back({toQt(found.material->name()).replace('_', ' '),
                           category + " · " + kindLabelOf(found.material.get()), library, found.appearance, category});
    }
    return entries;
}

void restoreLibraryMaterials(Workspace& workspace)
{
    Document& document = workspace.document();
    std::vector<SceneMaterial> named = materialsInScene(document.content());
    std::erase_if(named, [](const SceneMaterial& found) {
        return !found.material->is("Material") || found.material->name().empty();
    });
    if (named.empty())
        return;
    std::vector<std::pair<NodePtr, ShelfEntry>> originals;
    for (const ShelfEntry& entry : libraryEntries()) {
        for (const SceneMaterial& found : named) {
            if (standsInFor(*found.material, entry, workspace) && !needsPhongFallback(entry, workspace))
                originals.emplace_back(found.material, entry);
        }
    }
    if (originals.empty())
        return;
    document.edit(tr("Use the original materials"), [&] {
        for (const auto& [standIn, entry] : originals) {
            if (const std::vector<Path> shapes = shapesUsing(document.content(), *standIn); !shapes.empty())
                entry.applyTo(workspace, shapes);
        }
    });
    workspace.notices().post(
        {"nearest", tr("The library's own materials now replace the Phong materials that stood in for them.")});
}

DraggedMaterial::DraggedMaterial(ShelfEntry dragged) : entry(std::move(dragged))
{
    setData("application/x-patina-material", {});
}

} // namespace patina
