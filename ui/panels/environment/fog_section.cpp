#include "ui/panels/environment/sections.h"

#include "core/edit/environment/fog_edits.h"
#include "core/edit/environment/sky_edits.h"
#include "core/edit/material/shapes.h"
#include "core/material/sky_stops.h"
#include "render/batching/draw_list.h"
#include "ui/fields/field_row.h"
#include "ui/fields/number_box.h"
#include "ui/panels/environment/fog_curve.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"

#include <QGridLayout>
#include <QPushButton>

#include <functional>

namespace patina {
namespace {

/// Thick enough to be seen, and thin enough to see through.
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

/// Asks for a click on an object, and edits with the point.
void askForPoint(Workspace& workspace, const QString& prompt, const std::function<void(glm::vec3)>& edit)
{
    emit workspace.sampleRequested(prompt, [&workspace, edit](const ViewSample& sample) {
        workspace.attempt([&] {
            if (!sample.point)
                throw EditError(tr("there is no object there"));
            edit(*sample.point);
        });
    });
}

void endFogAtClick(Workspace& workspace)
{
    askForPoint(workspace, tr("Click the object at which the fog hides everything."), [&workspace](glm::vec3 point) {
        setFogRange(workspace.document(), requiredBoundTarget(workspace, "Fog"), fogDistanceTo(workspace, point));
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
        QString text = tr("On the shapes in the mist, the fog by distance now stays as it is seen from here.");
        if (unable > 0)
            text += ' ' + tr("%L1 of the shapes are no meshes, and get no mist.").arg(unable);
        emit workspace.noticePosted({"mist", text});
    });
}

void fogTheSelection(Workspace& workspace)
{
    const Path fog = addLocalFog(workspace.document(), workspace.selection(),
                                 shownNode(workspace, "Fog").value("color"), startingFogRange(workspace));
    workspace.select({fog});
    const std::size_t count = workspace.drawList().flat().itemsAt(fog).size();
    emit workspace.noticePosted(
        {"localFog", count == 1 ? tr("The LocalFog governs the outlined shape; the Inspector has its fields.")
                                : tr("The LocalFog governs the %Ln outlined shapes; the Inspector has its fields.",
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
    tool(tr("Match the horizon"), tr("Gives the fog the sky's colour at the horizon, so that far things melt into it."),
         [](Workspace& shared) {
             matchFogToHorizon(shared.document(), requiredBoundTarget(shared, "Fog"), shownNode(shared, "Background"),
                               startingFogRange(shared));
         });
    tool(tr("Fade the horizon"),
         tr("Fog never touches the background, so this paints the fog's colour along the horizon."),
         [](Workspace& shared) {
             fadeHorizon(shared.document(), requiredBoundTarget(shared, "Background"),
                         shownNode(shared, "Fog").vec3("color"));
         });
    tool(tr("End at an object…"), tr("Click an object, and the fog hides everything from there on."), endFogAtClick);
    tool(tr("Ground mist…"), tr("Fogs the selected meshes, or all, the more the lower they lie."), mistUpToClick);
    if (!workspace.document().scene().isX3domPage())
        tool(tr("Fog the selection"), tr("Adds a LocalFog, which governs the selected objects alone."),
             fogTheSelection);
    layout.addWidget(tools);
}

} // namespace patina
