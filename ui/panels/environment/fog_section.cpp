#include "ui/panels/environment/sections.h"

#include "core/edit/environment/fog_edits.h"
#include "core/edit/environment/sky_edits.h"
#include "core/edit/environment/weather_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/geometry/transforms.h"
#include "core/play/player.h"
#include "core/viewers/page_viewer.h"
#include "render/batching/draw_list.h"
#include "render/picking/view_survey.h"
#include "ui/fields/field_row.h"
#include "ui/fields/number_box.h"
#include "ui/panels/environment/fog_curve.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"
#include "ui/workspace/view_sampling.h"

#include <QGridLayout>
#include <QPushButton>

#include <functional>

namespace patina {
namespace {

/// Returns a range at which the fog is thick enough to be seen, and thin enough to see through.
double startingFogRange(Workspace& workspace)
{
    return 2 * depthInView(workspace);
}

QWidget* makeRangeSlider(Workspace& workspace, const EditTarget& fog, FogCurve* curve)
{
    auto* holder = new QWidget;
    auto* binding = new FieldBinding(workspace, {fog}, "visibilityRange", holder);
    auto* box = new NumberBox(*binding, {}, false, [binding](double range) { binding->set(Value::ofReal(range)); });
    box->setToolTip(tr("The distance at which the fog hides everything. 0 turns it off."));
    const auto refresh = [binding, box, curve] {
        box->setBounds({0, curve->span(), true, true});
        box->showValue(binding->value().reals().front());
    };
    keepCurrent(*binding, box, refresh);
    QObject::connect(curve, &FogCurve::spanChanged, box, refresh);
    binding->postRefusals();
    column(holder)->addWidget(labelledRow(tr("Range"), box));
    return holder;
}

/// Asks for a click on an object, and calls `edit` with the clicked point.
void askForPoint(Workspace& workspace, const QString& prompt, const std::function<void(glm::vec3)>& edit)
{
    workspace.sampling().start(prompt, [&workspace, edit](const ViewSample& sample) {
        workspace.attempt([&] {
            if (!sample.point)
                throw EditError(tr("there is no object there"));
            edit(*sample.point);
        });
    });
}

void endFogAtClick(Workspace& workspace)
{
    askForPoint(workspace, tr("Click an object to set the distance at which the fog hides everything."),
                [&workspace](glm::vec3 point) {
                    setFogRange(workspace.document(), requiredBoundTarget(workspace, "Fog"),
                                fogDistanceTo(workspace, point));
                });
}

/// The mist lies round the selected objects, or else round the camera, as far as that sees.
void mistUpToClick(Workspace& workspace)
{
    askForPoint(workspace, tr("Click an object at the height where the mist ends."), [&workspace](glm::vec3 point) {
        DrawList& list = workspace.drawList();
        Box chosen;
        for (const Path& path : objectsOf(workspace.selection()))
            chosen.add(list.boundsOf(list.flat().itemsAt(path)));
        MistBank bank{chosen.center(), 2 * chosen.radius(), 0};
        bank.base.y = chosen.low.y;
        if (chosen.isEmpty()) {
            const ViewSurvey survey = surveyOf(list, workspace.camera());
            bank = {workspace.camera().position(), 2.5 * survey.depth, 0};
            bank.base.y = survey.groundHeight.value_or(list.bounds().low.y);
        }
        bank.height = point.y - bank.base.y;
        setGroundMist(workspace.document(), partsInView(workspace), bank);
    });
}

QStringList precipitationNames()
{
    return {tr("Calm"), tr("Rain"), tr("Snow"), tr("Dust")};
}

void choosePrecipitation(Workspace& workspace, Precipitation kind)
{
    workspace.attempt([&] {
        const double depth = surveyOf(workspace.drawList(), workspace.camera()).depth;
        // In a landscape, weather further off than a house is wide only makes the picture pale.
        const double size = depth > 0 ? std::min(depth, 6 + 0.06 * depth) : Atmosphere::nominalDepth;
        setPrecipitation(workspace.document(), partsInView(workspace), kind, size);
        if (kind != Precipitation::None)
            workspace.player().play();
    });
}

QWidget* makePrecipitationRow(Workspace& workspace)
{
    auto* kinds = new Segments(precipitationNames());
    kinds->setToolTip(
        tr("Adds falling drops, flakes or dust round the visitor, as plain animated shapes. Calm removes them."));
    kinds->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    const auto refresh = [&workspace, kinds] {
        kinds->setCurrent(static_cast<int>(precipitationOf(workspace.document())));
    };
    followScene(workspace, kinds, refresh);
    QObject::connect(kinds, &Segments::chosen, kinds, [&workspace, refresh](int index) {
        choosePrecipitation(workspace, static_cast<Precipitation>(index));
        refresh();
    });
    kinds->setAccessibleName(tr("Weather"));
    return kinds;
}

void fogTheSelection(Workspace& workspace)
{
    const Path fog = addLocalFog(workspace.document(), workspace.selection(),
                                 shownNode(workspace, "Fog").value("color"), startingFogRange(workspace));
    workspace.select({fog});
    const std::size_t count = workspace.drawList().flat().itemsAt(fog).size();
    workspace.notices().post(
        {"localFog", count == 1 ? tr("The LocalFog affects the outlined shape. Edit the fog in the Inspector.")
                                : tr("The LocalFog affects the %Ln outlined shapes. Edit the fog in the Inspector.",
                                     nullptr, static_cast<int>(count))});
}

} // namespace

void listWeather(Workspace& workspace, Chooser& palette)
{
    for (int index = 0; const QString& name : precipitationNames()) {
        const auto kind = static_cast<Precipitation>(index++);
        palette.addChoice(icon("fog"), tr("%1  (weather)").arg(name), tr("Sets what falls round the visitor."),
                          [&workspace, kind] { choosePrecipitation(workspace, kind); });
    }
    palette.addChoice(icon("fog"), tr("Ground mist"), tr("Lays mist up to the height that you click."),
                      [&workspace] { mistUpToClick(workspace); });
}

void fillFog(Workspace& workspace, QVBoxLayout& layout)
{
    auto* curve = new FogCurve(workspace);
    layout.addWidget(curve);
    layout.addWidget(makeBoundForm(workspace, "Fog", [&workspace, curve](QVBoxLayout& rows, const EditTarget& fog) {
        rows.addWidget(makeRangeSlider(workspace, fog, curve));
        if (const Scene& scene = workspace.document().scene();
            scene.version() != vrml97 && mayUse(scene, Feature::FogStart))
            rows.addWidget(new FieldRow(workspace, {fog}, "visibilityStart", 0));
        for (const Id field : {Id("color"), Id("fogType")})
            rows.addWidget(new FieldRow(workspace, {fog}, field, 0));
    }));

    layout.addWidget(makePrecipitationRow(workspace));

    auto* tools = new QWidget;
    auto* grid = new QGridLayout(tools);
    grid->setContentsMargins(0, 3, 4, 0);
    grid->setSpacing(3);
    const auto tool = [&](const QString& label, const QString& help, void (*act)(Workspace&)) {
        QPushButton* button =
            commandButton(label, tools, [&workspace, act] { workspace.attempt([&] { act(workspace); }); });
        button->setToolTip(help);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        grid->addWidget(button, grid->count() / 2, grid->count() % 2);
        return button;
    };
    tool(tr("Match the horizon"),
         tr("Gives the fog the sky's colour at the horizon, so that distant objects blend into the sky."),
         [](Workspace& shared) {
             const Occurrence* sky = shared.bindings().bound("X3DBackgroundNode");
             const glm::vec3 ahead = shared.camera().forward() * (sky ? rotationOf(sky->world) : glm::mat3(1));
             matchFogToHorizon(shared.document(), requiredBoundTarget(shared, "Fog"),
                               horizonColorOf(shared.document(), shownNode(shared, "Background"), ahead),
                               startingFogRange(shared));
         });
    tool(tr("Fade the horizon"),
         tr("Paints the fog's colour along the horizon, because fog does not affect the background."),
         [](Workspace& shared) {
             fadeHorizon(shared.document(), requiredBoundTarget(shared, "Background"),
                         shownNode(shared, "Fog").vec3("color"));
         });
    tool(tr("End at an object…"), tr("Click an object to make the fog hide everything beyond it."), endFogAtClick);
    QPushButton* mist = tool(
        {},
        tr("Mist is a stack of soft sheets round the selected objects, or round the camera if nothing is selected."),
        [](Workspace& shared) {
            if (hasGroundMist(shared.document()))
                removeGroundMist(shared.document());
            else
                mistUpToClick(shared);
        });
    followScene(workspace, mist, [&workspace, mist] {
        mist->setText(hasGroundMist(workspace.document()) ? tr("Remove the mist") : tr("Ground mist…"));
    });
    if (mayUse(workspace.document().scene(), Feature::LocalFog))
        tool(tr("Fog the selection"), tr("Adds a LocalFog, which affects only the selected objects."), fogTheSelection);
    layout.addWidget(tools);
}

} // namespace patina
