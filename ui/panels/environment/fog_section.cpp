#include "ui/panels/environment/sections.h"

#include "core/edit/environment/fog_edits.h"
#include "core/edit/environment/sky_edits.h"
#include "core/edit/material/shapes.h"
#include "core/material/sky_stops.h"
#include "core/viewers/page_viewer.h"
#include "render/batching/draw_list.h"
#include "ui/fields/field_row.h"
#include "ui/fields/number_box.h"
#include "ui/panels/environment/fog_curve.h"
#include "ui/widgets/controls.h"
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
    return 2 * reachOfScene(workspace);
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

void mistUpToClick(Workspace& workspace)
{
    askForPoint(workspace, tr("Click an object at the height where the mist ends."), [&workspace](glm::vec3 point) {
        Document& document = workspace.document();
        const std::vector<Path> chosen = shapesIn(workspace.selection());
        const std::vector<Path> shapes = chosen.empty() ? shapesIn({Path(document.content())}) : chosen;
        Box bounds;
        for (const Path& shape : shapes)
            bounds.add(workspace.drawList().boundsOf(workspace.drawList().flat().itemsAt(shape)));
        int unable = 0;
        document.edit(tr("Add ground mist"), [&] {
            if (shownNode(workspace, "Fog").real("visibilityRange") <= 0)
                setFogRange(document, requiredBoundTarget(workspace, "Fog"), startingFogRange(workspace));
            unable = addGroundMist(document, shapes, bounds.low.y, point.y, shownNode(workspace, "Fog"),
                                   fogMeasure(workspace));
        });
        QString text =
            tr("Shapes in the mist keep the distance fog that they have in this view, even when the camera moves.");
        if (unable == 1)
            text += ' ' + tr("Mist was not added to 1 shape, because it is not a mesh.");
        else if (unable > 1)
            text += ' ' + tr("Mist was not added to %L1 shapes, because they are not meshes.").arg(unable);
        workspace.notices().post({"mist", text});
    });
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

void fillFog(Workspace& workspace, QVBoxLayout& layout)
{
    auto* curve = new FogCurve(workspace);
    layout.addWidget(curve);
    layout.addWidget(makeBoundForm(workspace, "Fog", [&workspace, curve](QVBoxLayout& rows, const EditTarget& fog) {
        rows.addWidget(makeRangeSlider(workspace, fog, curve));
        for (const Id field : {Id("color"), Id("fogType")})
            rows.addWidget(new FieldRow(workspace, {fog}, field, 0));
    }));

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
    };
    tool(tr("Match the horizon"),
         tr("Gives the fog the sky's colour at the horizon, so that distant objects blend into the sky."),
         [](Workspace& shared) {
             matchFogToHorizon(shared.document(), requiredBoundTarget(shared, "Fog"), shownNode(shared, "Background"),
                               startingFogRange(shared));
         });
    tool(tr("Fade the horizon"),
         tr("Paints the fog's colour along the horizon, because fog does not affect the background."),
         [](Workspace& shared) {
             fadeHorizon(shared.document(), requiredBoundTarget(shared, "Background"),
                         shownNode(shared, "Fog").vec3("color"));
         });
    tool(tr("End at an object…"), tr("Click an object to make the fog hide everything beyond it."), endFogAtClick);
    tool(tr("Ground mist…"),
         tr("Adds fog that is thickest near the ground to the selected meshes, or to all meshes if nothing is "
            "selected."),
         mistUpToClick);
    if (mayUse(workspace.document().scene(), Feature::LocalFog))
        tool(tr("Fog the selection"), tr("Adds a LocalFog, which affects only the selected objects."), fogTheSelection);
    layout.addWidget(tools);
}

} // namespace patina
