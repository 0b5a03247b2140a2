#include "environment/sections.h"

#include "common/controls.h"
#include "common/icons.h"
#include "common/widgets.h"
#include "edit/environment/background_edits.h"
#include "environment/bound_nodes.h"
#include "environment/panorama_loader.h"
#include "environment/surround_strip.h"
#include "inspector/field_row.h"
#include "materials/overrides.h"

#include <QDial>
#include <QGridLayout>
#include <QMenu>
#include <QProgressBar>
#include <QPushButton>

namespace patina {
namespace {

constexpr int faceSide = 62;

QWidget* makeFaceTile(Workspace& workspace, PanoramaLoader* loader, Face face)
{
    auto* tile = new QToolButton;
    const QString name = nameOf(face).left(1).toUpper() + nameOf(face).mid(1);
    tile->setText(name);
    tile->setAccessibleName(name + " face");
    tile->setToolTip(name + " face. Drop an image here, or click to choose one.");
    tile->setProperty("role", "tile");
    tile->setFixedSize(faceSide, faceSide);
    tile->setIconSize({faceSide - 2, faceSide - 2});
    acceptImageDrops(tile, [loader, face](const QStringList& files) { loader->load(files, face); });
    const auto choose = [&workspace, loader, tile, face] {
        if (const QString file = chooseImageFile(tile->window(), workspace.document()); !file.isEmpty())
            loader->load({file}, face);
    };
    QObject::connect(tile, &QToolButton::clicked, tile, [&workspace, tile, face, choose] {
        if (const Node& shown = shownNode(workspace, "Background"); !shown.isSet(faceField(shown, face).id)) {
            choose();
            return;
        }
        auto* menu = new QMenu(tile);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->addAction("Choose Another Image…", tile, choose);
        menu->addAction("Clear", tile, [&workspace, face] {
            workspace.attempt(
                [&] { setFaces(workspace.document(), editedSubject(workspace, "Background"), {{face, {}}}); });
        });
        menu->popup(tile->mapToGlobal(tile->rect().center()));
    });
    followScene(workspace, tile, [&workspace, tile, face] {
        const ImagePtr image = imageOnFace(workspace, face);
        tile->setIcon(image ? thumbnailOf(image, faceSide - 2, tile->devicePixelRatioF()) : QIcon());
    });
    return tile;
}

QDial* makeTurnDial(Workspace& workspace)
{
    auto* dial = new QDial;
    describe(*dial, "Turn the background");
    dial->setRange(-180, 180);
    dial->setWrapping(true);
    dial->setPageStep(15);
    dial->setFixedSize(faceSide - 8, faceSide - 8);
    dial->setFocusPolicy(Qt::StrongFocus);
    Document& document = workspace.document();
    QObject::connect(dial, &QDial::sliderPressed, dial, [&document] { document.beginGesture("Turn the background"); });
    QObject::connect(dial, &QDial::sliderReleased, dial, [&document] { document.endGesture(); });
    // Clockwise on the dial is clockwise from above.
    QObject::connect(dial, &QDial::valueChanged, dial, [&workspace, &document](int degrees) {
        workspace.attempt(
            [&] { turnBackground(document, editedSubject(workspace, "Background"), glm::radians(-1.0 * degrees)); });
    });
    followScene(workspace, dial, [&workspace, dial] {
        const QSignalBlocker quiet(dial);
        const auto background = boundSubject(workspace, "Background");
        const double turn = background ? turnOfBackground(background->path()) : 0;
        dial->setValue(qRound(std::remainder(glm::degrees(-turn), 360)));
    });
    return dial;
}

QWidget* makeCuttingProgress(PanoramaLoader* loader)
{
    auto* holder = new QWidget;
    auto* bar = new QProgressBar;
    bar->setAccessibleName("Cutting the faces");
    bar->setRange(0, PanoramaLoader::stepCount);
    bar->setFormat("Cutting the faces…");
    row({bar, commandButton("Cancel", loader, [loader] { loader->cancel(); })}, holder);
    holder->hide();
    QObject::connect(loader, &PanoramaLoader::progressed, holder, [holder, bar](int step) {
        bar->setValue(step);
        holder->setVisible(step < PanoramaLoader::stepCount);
    });
    return holder;
}

QWidget* makeBackgroundKindChoice(Workspace& workspace)
{
    auto* kinds = new Segments({"Background", "TextureBackground"});
    kinds->setToolTip(
        "A Background takes image files, and every browser has it. A TextureBackground takes any texture.");
    const auto refresh = [&workspace, kinds] {
        kinds->setCurrent(shownNode(workspace, "Background").is("Background") ? 0 : 1);
    };
    followScene(workspace, kinds, refresh);
    QObject::connect(kinds, &Segments::chosen, kinds, [&workspace, refresh](int index) {
        workspace.attempt([&] {
            workspace.drawList().bind(changeBackgroundKind(workspace.document(), editedSubject(workspace, "Background"),
                                                           index == 0 ? Id("Background") : Id("TextureBackground")));
        });
        refresh();
    });
    return kinds;
}

} // namespace

void fillPanorama(Workspace& workspace, QVBoxLayout& layout)
{
    auto* cube = new QWidget;
    cube->setAccessibleName("Unfolded cube");
    auto* loader = new PanoramaLoader(workspace, cube);
    acceptImageDrops(cube, [loader](const QStringList& files) { loader->load(files, std::nullopt); });
    auto* grid = new QGridLayout(cube);
    grid->setContentsMargins(0, 0, 0, 2);
    grid->setSpacing(2);
    grid->setAlignment(Qt::AlignCenter);
    for (const Face face : {Face::Top, Face::Left, Face::Front, Face::Right, Face::Back, Face::Bottom})
        grid->addWidget(makeFaceTile(workspace, loader, face), placeInCross(face).y(), placeInCross(face).x());
    grid->addWidget(makeTurnDial(workspace), 0, 3, Qt::AlignCenter);
    grid->addWidget(plainLabel("Turn", "dim"), 0, 2, Qt::AlignRight | Qt::AlignVCenter);
    QPushButton* whole = commandButton("From a photo…", cube, [&workspace, cube, loader] {
        if (const QString file = chooseImageFile(cube->window(), workspace.document()); !file.isEmpty())
            loader->load({file}, std::nullopt);
    });
    whole->setToolTip("Cuts the six faces from an equirectangular or cross-shaped image, and writes them beside the "
                      "scene. You can also drop one here, or six images that are named for their faces.");
    grid->addWidget(whole, 2, 2, 1, 2, Qt::AlignCenter);

    layout.addWidget(cube);
    layout.addWidget(makeCuttingProgress(loader));
    layout.addWidget(makeBackgroundKindChoice(workspace));
    layout.addWidget(makeBoundForm(workspace, "Background", [&workspace](QVBoxLayout& rows, const Subject& bound) {
        rows.addWidget(new FieldRow(workspace, {bound}, "transparency", 0));
    }));
}

} // namespace patina
