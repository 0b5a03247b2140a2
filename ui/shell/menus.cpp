#include "ui/shell/menus.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "ui/shell/node_actions.h"
#include "ui/widgets/labelled_tool_bar.h"

#include <QMainWindow>
#include <QMenuBar>

namespace patina {

void makeMenus(QMainWindow& window, ActionRegistry& actions)
{
    const auto menuOf = [&](const char* id, const QString& title, std::string_view ids) {
        auto* menu = new QMenu(title, window.menuBar());
        menu->setObjectName(id);
        menu->addActions(actions.list(ids));
        return menu;
    };
    if (QMenu* viewers =
            menuOf("otherViewers", tr("As A&nother Viewer"), "asXite asX3dom plainBrowser asVrml97 asGltf");
        !viewers->isEmpty())
        actions.adopt("otherViewers", viewers->menuAction());
    if (QMenu* sides = menuOf("lookFrom", tr("Look fr&om"), "frontView sideView topView projection"); !sides->isEmpty())
        actions.adopt("lookFrom", sides->menuAction());

    QMenuBar& bar = *window.menuBar();
    bar.addMenu(menuOf("file", tr("&File"),
                       "new open recent sample - save saveAs review - publish - import exportModel exportPage collect "
                       "- exportView exportVideo "
                       "- closeTab quit"));
    bar.addMenu(menuOf("edit", tr("&Edit"),
                       concat("undo redo - ", NodeActions::editIds,
                              " - copyAtmosphere pasteAtmosphere - find deselect - preferences")));
    bar.addMenu(menuOf("add", tr("&Add"),
                       "addNode - addBox addSphere addCylinder addCone addText - addTransform addGroup addInline - "
                       "addDirectionalLight addPointLight addSpotLight - addBackground addFog addViewpoint"));
    bar.addMenu(menuOf("materialMenu", tr("&Material"),
                       "copyAppearance pasteAppearance selectUsers pickFaces saveMaterial mergeMaterials"));
    bar.addMenu(menuOf("arrange", tr("A&rrange"),
                       "select move rotate scale - arrange/localAxes arrange/snap - group ungroup standUpright - hide "
                       "isolate showAll"));
    bar.addMenu(menuOf("view", tr("&View"),
                       "productShot trace - saveView updateViewpoint viewpoint nextViewpoint previousViewpoint - "
                       "frameSelection frameAll "
                       "lookFrom fly - view/grid wireframe showFog view/lights view/multiplyTextures view/simplify - "
                       "sceneLight studioLight "
                       "skyLight otherViewers - nextTab previousTab - environment inspector source panels resetLayout "
                       "view/lightTheme"));
    bar.addMenu(menuOf("playMenu", tr("&Play"), "play stop rewind - turntable"));
    bar.addMenu(menuOf("help", tr("&Help"), "palette manual controls about"));

    auto* tools = new LabelledToolBar(tr("Toolbar"), &window);
    window.addToolBar(tools);
    tools->setObjectName("Toolbar");
    tools->setMovable(false);
    tools->setIconSize({18, 18});
    tools->addActions(actions.list(
        "new open save - undo redo - select move rotate scale arrange/localAxes arrange/snap - viewpoints saveView "
        "frameSelection frameAll fly view/grid wireframe - sceneLight studioLight skyLight - productShot trace "
        "exportView publish - source environment"));
    tools->setLabelled(actions.list("productShot trace publish environment source"));
}

} // namespace patina
