#include "ui/shell/commands.h"

#include "core/base/translation.h"
#include "core/edit/environment/product_shot.h"
#include "core/edit/mesh/surface_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/overrides/hidden_objects.h"
#include "render/batching/draw_list.h"
#include "ui/pictures/export_dialog.h"
#include "ui/publish/publish_dialog.h"
#include "ui/publish/publish_form.h"
#include "ui/viewport/lighting_badge.h"
#include "ui/viewport/live_tracer.h"
#include "ui/viewport/tools/tool_manager.h"
#include "ui/viewport/view_capture.h"
#include "ui/viewport/viewpoint_box.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/typing.h"
#include "ui/workspace/scene_lighting.h"
#include "ui/workspace/shelf_entry.h"

#include <QActionGroup>
#include <QMenu>
#include <QWidgetAction>

#include <algorithm>

namespace patina {

namespace {

void addViewpointCommands(ActionRegistry& actions, CurrentWorkspace& workspace, Viewport& viewport)
{
    auto* box = new ViewpointBox(workspace);
    auto* holder = new QWidgetAction(&viewport);
    holder->setDefaultWidget(box);
    actions.adopt("viewpoints", holder);
    const auto saveView = [&] { saveViewAsViewpoint(*workspace, viewport); };
    actions.add("saveView", tr("&Save the View as a Viewpoint"), Qt::CTRL | Qt::Key_B, saveView, "camera");
    actions.add("addViewpoint", tr("Viewpoint"), {}, saveView, "camera");
    actions.add("updateViewpoint", tr("&Update the Viewpoint"), Qt::CTRL | Qt::SHIFT | Qt::Key_B,
                [&] { updateViewpoint(*workspace, viewport); });
    actions.add("viewpoint", tr("Back to the &Viewpoint"), Qt::Key_0, [&] { viewport.navigation().goToViewpoint(); });
    actions.add("nextViewpoint", tr("&Next Viewpoint"), Qt::Key_BracketRight, [box] { box->step(1); });
    actions.add("previousViewpoint", tr("&Previous Viewpoint"), Qt::Key_BracketLeft, [box] { box->step(-1); });
}

void addPictureCommands(ActionRegistry& actions, CurrentWorkspace& workspace, Viewport& viewport)
{
    const auto exporting = [&](ExportChoices::Kind kind) {
        return [&workspace, &viewport, kind] {
            // Text that is being typed may change the view.
            enterTypedText();
            exportFromView(kind, *workspace, viewport.frame(), viewport.navigation().isFollowing(), viewport.window());
        };
    };
    actions.add("exportView", tr("Export a Pic&ture…"), Qt::CTRL | Qt::SHIFT | Qt::Key_E,
                exporting(ExportChoices::Kind::Picture), "export-picture");
    actions.add("exportVideo", tr("Export a Vi&deo…"), {}, exporting(ExportChoices::Kind::Video));
    const auto publish = [&, last = PublishChoices(), lastScene = QPointer<Workspace>()]() mutable {
        if (std::exchange(lastScene, &*workspace) != &*workspace)
            last = {};
        Navigation& navigation = viewport.navigation();
        publishFromView(*workspace, {navigation.currentCamera(), navigation.pivot()}, last, viewport.window());
    };
    actions.add("publish", tr("Pu&blish…"), Qt::CTRL | Qt::ALT | Qt::Key_P, publish, "publish");
}

void addCameraCommands(ActionRegistry& actions, Navigation& navigation)
{
    actions.add("frameSelection", tr("&Frame the Selection"), Qt::Key_F, [&] { navigation.frameSelection(); }, "frame");
    actions.add("frameAll", tr("Frame &All"), Qt::SHIFT | Qt::Key_F, [&] { navigation.frameAll(); }, "everything");
    actions.add("frontView", tr("&Front View"), Qt::Key_1, [&] { navigation.lookAlong({0, 0, -1}, {0, 1, 0}); });
    actions.add("sideView", tr("&Side View"), Qt::Key_3, [&] { navigation.lookAlong({-1, 0, 0}, {0, 1, 0}); });
    actions.add("topView", tr("&Top View"), Qt::Key_7, [&] { navigation.lookAlong({0, -1, 0}, {0, 0, -1}); });
    actions.add("projection", tr("&Perspective or Parallel"), Qt::Key_5, [&] { navigation.switchProjection(); });
}

void addDisplayOptions(ActionRegistry& actions, CurrentWorkspace& workspace, Viewport& viewport)
{
    actions.addOption(
               "view/grid", tr("&Grid"), true, [&](bool on) { viewport.setGridVisible(on); }, "grid")
        ->setShortcut(Qt::Key_G);
    QAction* wireframe = asSwitch(actions.add("wireframe", tr("&Wireframe"), Qt::Key_Z, {}, "geometry"));
    QObject::connect(wireframe, &QAction::toggled, &viewport, &Viewport::setWireframe);
    QAction* fog = asSwitch(actions.add("showFog", tr("Show the Fog"), {}, {}, "fog"));
    fog->setChecked(true);
    QObject::connect(fog, &QAction::toggled, &viewport, [&workspace, &viewport, fog](bool on) {
        viewport.setFogVisible(on);
        if (on)
            workspace->notices().withdraw("hiddenFog");
        else
            workspace->notices().post({"hiddenFog",
                                       tr("The fog is hidden in the viewport, but stays in the file."),
                                       {{tr("Show it"), [fog] { fog->setChecked(true); }}}});
    });
    QObject::connect(&workspace, &CurrentWorkspace::switched, fog, [fog] { fog->setChecked(true); });
    actions.addOption("view/multiplyTextures", tr("&Multiply Textures in Every Version"), false,
                      [&](bool on) { workspace.setTextureRule(on ? TextureRule::Multiply : TextureRule::Standard); });
    const QAction* simplify = actions.addOption("view/simplify", tr("Simplify Heavy Scenes in Motion"), true,
                                                [&](bool on) { workspace->drawList().setSimplifying(on); });
    QObject::connect(&workspace, &CurrentWorkspace::switched, simplify,
                     [&workspace, simplify] { workspace->drawList().setSimplifying(simplify->isChecked()); });
}

void addLightingChoice(ActionRegistry& actions, CurrentWorkspace& workspace, LightingBadge& badge)
{
    auto* group = new QActionGroup(&actions);
    const auto offer = [&](QAction* action, const std::function<bool()>& isChosen) {
        group->addAction(asSwitch(action))->setChecked(isChosen());
        QObject::connect(&badge, &LightingBadge::changed, action,
                         [action, isChosen] { action->setChecked(isChosen()); });
    };
    const auto addLighting = [&](const char* id, const QString& text, const char* iconName, Lighting lighting) {
        offer(actions.add(
                  id, text, {}, [&badge, lighting] { badge.setLighting(lighting); }, iconName),
              [&badge, lighting] { return !badge.viewer() && badge.lighting() == lighting; });
    };
    addLighting("sceneLight", tr("The Scene's Own Lights"), "light", Lighting::Scene);
    addLighting("studioLight", tr("Studio Light"), "material", Lighting::Studio);
    addLighting("skyLight", tr("Only the Sky's Light"), "sun", Lighting::Sky);
    const auto addViewer = [&](const char* id, const QString& text, Viewer viewer) {
        offer(actions.add(id, text, {}, [&badge, viewer] { badge.setViewer(viewer); }),
              [&badge, viewer] { return badge.viewer() == viewer; });
    };
    addViewer("asXite", tr("As X_&ITE Shows It"), Viewer::Xite);
    addViewer("asX3dom", tr("As X3&DOM Shows It"), Viewer::X3dom);
    addViewer("plainBrowser", tr("As &Castle or a Plain X3D Viewer Shows It"), Viewer::Castle);
    addViewer("asVrml97", tr("As &VRML97 Shows It"), Viewer::Vrml97);
    addViewer("asGltf", tr("As a &glTF Viewer Shows It"), Viewer::Gltf);
    const auto imitate = [&] {
        workspace->evaluated().setViewer(badge.viewer());
        workspace->problems().setViewer(badge.viewer());
    };
    QObject::connect(&badge, &LightingBadge::changed, &workspace, imitate);
    QObject::connect(&workspace, &CurrentWorkspace::switched, &badge, imitate);
}

void addTracing(ActionRegistry& actions, LiveTracer& tracer)
{
    QAction* trace = asSwitch(actions.add("trace", tr("&Trace"), Qt::Key_T, {}, "trace"));
    trace->setStatusTip(
        tr("Refines the viewport into a picture with true shadows and reflections when the view rests."));
    QObject::connect(trace, &QAction::toggled, &tracer, &LiveTracer::setEnabled);
    QObject::connect(&tracer, &LiveTracer::changed, trace, [trace, &tracer] { trace->setChecked(tracer.isEnabled()); });
}

void offerToSharpenEdges(Workspace& workspace)
{
    if (shapesWithRoundedEdges(workspace.evaluated().flat()).empty())
        return;
    const auto sharpen = [&workspace] {
        workspace.attempt([&] {
            shadeByAngle(workspace.document(), shapesWithRoundedEdges(workspace.evaluated().flat()), usualCreaseAngle);
        });
    };
    workspace.notices().post({"edges",
                              tr("Hard edges of this model are shaded as round, so it may look melted."),
                              {{tr("Sharpen them"), sharpen}}});
}

void addProductShot(ActionRegistry& actions, CurrentWorkspace& workspace, Viewport& viewport)
{
    const auto setUp = [&] {
        setUpProductShot(workspace->evaluated(), viewport.navigation().currentCamera());
        viewport.lightingBadge().setLighting(Lighting::Scene);
        restoreLibraryMaterials(*workspace);
        offerToReplaceLight(*workspace, LightSource::Product);
        offerToSharpenEdges(*workspace);
    };
    actions.add("productShot", tr("Product Shot"), {}, setUp, "photo");
}

void showAll(Workspace& workspace)
{
    workspace.hiddenObjects().showAll();
    workspace.notices().withdraw("hidden");
}

void hideObjects(Workspace& workspace, bool isolates)
{
    const std::vector<Path> objects = objectsOf(workspace.selection());
    if (objects.empty())
        throw EditError(tr("select some objects first"));
    if (isolates)
        workspace.hiddenObjects().isolate(objects);
    else
        workspace.hiddenObjects().hide(objects);
    workspace.notices().post({"hidden",
                              tr("Some objects are hidden in the viewport, but stay in the file."),
                              {{tr("Show all"), [&workspace] { showAll(workspace); }}}});
}

void addContextMenu(ActionRegistry& actions, CurrentWorkspace& workspace, Viewport& viewport)
{
    const auto menuOf = [&](std::string_view ids) {
        auto* menu = new QMenu(&viewport);
        menu->addActions(actions.list(ids));
        return menu;
    };
    QMenu* onObject = menuOf("frameSelection - copyAppearance pasteAppearance selectUsers pickFaces - duplicate group "
                             "delete - hide isolate showAll");
    QMenu* onNothing = menuOf("addNode paste - frameAll saveView standUpright - showFog showAll");
    const auto popUp = [=, &workspace, &viewport](QPointF position) {
        // The menu acts on the selection, so a click outside the selection selects first.
        const Path under = viewport.navigation().pathAt(position);
        if (std::ranges::none_of(workspace->selection(),
                                 [&](const Path& selected) { return !under.isNull() && under.startsWith(selected); }))
            workspace->select({under});
        (workspace->selection().empty() ? onNothing : onObject)->popup(viewport.mapToGlobal(position.toPoint()));
    };
    QObject::connect(&viewport.tools(), &ToolManager::rightClicked, &viewport, popUp);
}

} // namespace

void addViewCommands(ActionRegistry& actions, CurrentWorkspace& workspace, Viewport& viewport)
{
    addViewpointCommands(actions, workspace, viewport);
    addPictureCommands(actions, workspace, viewport);
    addCameraCommands(actions, viewport.navigation());
    addDisplayOptions(actions, workspace, viewport);
    addLightingChoice(actions, workspace, viewport.lightingBadge());
    addProductShot(actions, workspace, viewport);
    addTracing(actions, viewport.tracer());
    actions.add("hide", tr("&Hide"), Qt::Key_H, [&] { hideObjects(*workspace, false); });
    actions.add("isolate", tr("&Isolate"), Qt::SHIFT | Qt::Key_H, [&] { hideObjects(*workspace, true); });
    actions.add("showAll", tr("Show &All"), Qt::ALT | Qt::SHIFT | Qt::Key_H, [&] { showAll(*workspace); });
    addContextMenu(actions, workspace, viewport);
}

} // namespace patina
