#include "ui/panels/environment/sections.h"

#include "core/edit/environment/background_edits.h"
#include "core/viewers/page_viewer.h"
#include "render/batching/draw_list.h"
#include "ui/fields/field_binding.h"
#include "ui/fields/field_row.h"
#include "ui/fields/images.h"
#include "ui/fields/number_box.h"
#include "ui/panels/environment/surround_strip.h"
#include "ui/panels/environment/turn_dial.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"
#include "ui/workspace/panorama_loader.h"

#include <QGridLayout>
#include <QMenu>
#include <QProgressBar>
#include <QPushButton>

namespace patina {
namespace {

constexpr int faceSide = 62;

/// `face` is the one that a single image is meant for.
void chooseAndLoadImages(Workspace& workspace, QWidget* window, std::optional<Face> face)
{
    const QStringList files = chooseImageFiles(
        window, workspace.document(),
        face ? tr("Choose one face, or all six") : tr("Choose a panorama, or its six faces"),
        tr("Images (*.hdr *.exr *.jpg *.jpeg *.png *.gif *.webp *.bmp *.tga *.tif *.tiff);;All files (*)"));
    if (!files.isEmpty())
        workspace.panoramas().load(files, face);
}

QWidget* makeFaceTile(Workspace& workspace, PanoramaLoader* loader, Face face)
{
    auto* tile = new QToolButton;
    const QString name = nameOf(face).left(1).toUpper() + nameOf(face).mid(1);
    tile->setText(name);
    tile->setAccessibleName(tr("%1 face").arg(name));
    tile->setToolTip(tr("%1 face. Drop an image here, or click to choose one.").arg(name));
    tile->setProperty("role", "tile");
    tile->setFixedSize(faceSide, faceSide);
    tile->setIconSize({faceSide - 2, faceSide - 2});
    acceptImageDrops(tile, [loader, face](const QStringList& files) { loader->load(files, face); });
    const auto choose = [&workspace, tile, face] { chooseAndLoadImages(workspace, tile->window(), face); };
    QObject::connect(tile, &QToolButton::clicked, tile, [&workspace, tile, face, choose] {
        if (const Node& shown = shownNode(workspace, "Background"); !shown.isSet(faceField(shown, face).id)) {
            choose();
            return;
        }
        auto* menu = new QMenu(tile);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->addAction(tr("Choose Another Image…"), tile, choose);
        menu->addAction(tr("Clear"), tile, [&workspace, face] {
            workspace.attempt(
                [&] { setFaces(workspace.document(), requiredBoundTarget(workspace, "Background"), {{face, {}}}); });
        });
        menu->popup(tile->mapToGlobal(tile->rect().center()));
    });
    followScene(workspace, tile, [&workspace, tile, face] {
        const ImagePtr image =
            pictureOnFace(shownNode(workspace, "Background"), face, workspace.document().expansion());
        tile->setIcon(image ? thumbnailOf(image, faceSide - 2, tile->devicePixelRatioF()) : QIcon());
    });
    return tile;
}

QWidget* makeTurnDial(Workspace& workspace)
{
    Document& document = workspace.document();
    return new TurnDial(
        workspace, tr("Turn the background"), faceSide - 8,
        [&workspace, &document] {
            const auto background = boundTarget(workspace, "Background");
            return background ? turnOfBackground(document, background->path()) : 0;
        },
        [&workspace, &document](double angle) {
            turnBackground(document, requiredBoundTarget(workspace, "Background"), angle);
        });
}

QWidget* makeExposureRow(Workspace& workspace)
{
    constexpr double maxStops = 4;
    auto* holder = new QWidget;
    // No field holds the exposure. The binding is only for the drag and for refusals.
    auto* binding =
        new FieldBinding(workspace, {EditTarget(Path(workspace.document().content()), {{"children", "Background"}})},
                         "frontUrl", holder);
    binding->setTitle(tr("Set the exposure"));
    binding->postRefusals();
    auto* box = new NumberBox(*binding, {-maxStops, maxStops, true, true}, false, [&workspace, binding](double stops) {
        binding->attempt([&] { workspace.panoramas().setExposure(std::clamp(stops, -2 * maxStops, 2 * maxStops)); });
    });
    box->setToolTip(tr("Each step of 1 doubles the brightness of the HDR image and of its light."));
    QWidget* line = labelledRow(tr("Sky exposure"), box);
    column(holder)->addWidget(line);
    followScene(workspace, holder, [&workspace, line, box] {
        const std::optional<double> stops = workspace.panoramas().exposure();
        line->setVisible(stops.has_value());
        box->showValue(stops.value_or(0));
    });
    return holder;
}

QWidget* makeCuttingProgress(PanoramaLoader* loader)
{
    auto* holder = new QWidget;
    auto* bar = new QProgressBar;
    bar->setAccessibleName(tr("Making the cube faces"));
    bar->setRange(0, PanoramaLoader::stepCount);
    bar->setFormat(tr("Making the cube faces…"));
    row({bar, commandButton(tr("Cancel"), loader, [loader] { loader->cancel(); })}, holder);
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
    kinds->setToolTip(tr(
        "A Background takes image files and works in every browser. A TextureBackground takes any kind of texture."));
    const auto refresh = [&workspace, kinds] {
        kinds->setCurrent(shownNode(workspace, "Background").is("Background") ? 0 : 1);
    };
    followScene(workspace, kinds, refresh);
    QObject::connect(kinds, &Segments::chosen, kinds, [&workspace, refresh](int index) {
        workspace.attempt([&] {
            workspace.drawList().bindings().bind(
                changeBackgroundKind(workspace.document(), requiredBoundTarget(workspace, "Background"),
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
    cube->setAccessibleName(tr("Unfolded cube"));
    PanoramaLoader* loader = &workspace.panoramas();
    acceptImageDrops(cube, [loader](const QStringList& files) { loader->load(files, std::nullopt); });
    auto* grid = new QGridLayout(cube);
    grid->setContentsMargins(0, 0, 0, 2);
    grid->setSpacing(2);
    grid->setAlignment(Qt::AlignCenter);
    for (const Face face : {Face::Top, Face::Left, Face::Front, Face::Right, Face::Back, Face::Bottom})
        grid->addWidget(makeFaceTile(workspace, loader, face), placeInCross(face).y(), placeInCross(face).x());
    grid->addWidget(makeTurnDial(workspace), 0, 3, Qt::AlignCenter);
    grid->addWidget(plainLabel(tr("Turn"), "dim"), 0, 2, Qt::AlignRight | Qt::AlignVCenter);
    QPushButton* whole = commandButton(
        tr("From photos…"), cube, [&workspace, cube] { chooseAndLoadImages(workspace, cube->window(), std::nullopt); });
    whole->setToolTip(
        tr("Choose six images that are named after their faces, or one equirectangular or cross-shaped "
           "image, which is cut into faces. An HDR image also sets the sun. You can also drop the files here."));
    grid->addWidget(whole, 2, 2, 1, 2, Qt::AlignCenter);

    layout.addWidget(cube);
    layout.addWidget(makeExposureRow(workspace));
    layout.addWidget(makeCuttingProgress(loader));
    if (mayUse(workspace.document().scene(), Feature::TextureBackgrounds))
        layout.addWidget(makeBackgroundKindChoice(workspace));
    layout.addWidget(makeBoundForm(workspace, "Background", [&workspace](QVBoxLayout& rows, const EditTarget& bound) {
        rows.addWidget(new FieldRow(workspace, {bound}, "transparency", 0));
    }));
}

} // namespace patina
