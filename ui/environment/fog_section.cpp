#include "environment/sections.h"

#include "common/controls.h"
#include "common/widgets.h"
#include "edit/environment/fog_edits.h"
#include "edit/environment/sky_stops.h"
#include "edit/look/shapes.h"
#include "editors/number_box.h"
#include "environment/bound_nodes.h"
#include "environment/fog_curve.h"
#include "inspector/field_row.h"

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

QWidget* makeRangeSlider(Workspace& workspace, const Subject& fog, FogCurve* curve)
{
    auto* holder = new QWidget;
    auto* binding = new FieldBinding(workspace, {fog}, "visibilityRange", holder);
    auto* box = new NumberBox(*binding, {}, false, [binding](double range) { binding->set(Value::ofReal(range)); });
    box->setToolTip("The distance at which the fog hides everything. 0 turns it off.");
    const auto refresh = [binding, box, curve] {
        box->setBounds({0, curve->span(), true, true});
        box->showValue(binding->value().reals().front());
    };
    keepCurrent(*binding, box, refresh);
    QObject::connect(curve, &FogCurve::spanChanged, box, refresh);
    binding->postRefusals();
    column(holder)->addWidget(labelledRow("Range", box));
    return holder;
}

/// Asks for a click on an object, and edits with the point.
void askForPoint(Workspace& workspace, const QString& prompt, const std::function<void(glm::vec3)>& edit)
{
    emit workspace.sampleRequested(prompt, [&workspace, edit](const ViewSample& sample) {
        workspace.attempt([&] {
            if (!sample.point)
                throw EditError("there is no object there");
            edit(*sample.point);
        });
    });
}

void endFogAtClick(Workspace& workspace)
{
    askForPoint(workspace, "Click the object at which the fog hides everything.", [&workspace](glm::vec3 point) {
        setFogRange(workspace.document(), editedSubject(workspace, "Fog"), fogDistanceTo(workspace, point));
    });
}

void mistUpToClick(Workspace& workspace)
{
    askForPoint(workspace, "Click an object at the height where the mist ends.", [&workspace](glm::vec3 point) {
        Document& document = workspace.document();
        const std::vector<Path> chosen = shapesIn(workspace.selection());
        const std::vector<Path> shapes = chosen.empty() ? shapesIn({Path(document.content())}) : chosen;
        Box bounds;
        for (const Path& shape : shapes)
            bounds.add(workspace.drawList().boundsOf(workspace.drawList().itemsAt(shape)));
        int unable = 0;
        document.edit("Add ground mist", [&] {
            unable = addGroundMist(document, shapes, bounds.low.y, point.y);
            if (shownNode(workspace, "Fog").real("visibilityRange") <= 0)
                setFogRange(document, editedSubject(workspace, "Fog"), startingFogRange(workspace));
        });
        if (unable > 0)
            emit workspace.noticePosted(
                {"mist", QString("%L1 of the shapes, being no meshes, are still fogged by distance.").arg(unable)});
    });
}

void fogTheSelection(Workspace& workspace)
{
    const Path fog = addLocalFog(workspace.document(), workspace.selection(),
                                 shownNode(workspace, "Fog").value("color"), startingFogRange(workspace));
    workspace.select({fog});
    const std::size_t count = workspace.drawList().itemsAt(fog).size();
    emit workspace.noticePosted(
        {"localFog", QString("The LocalFog governs the %1; the Inspector has its fields.")
                         .arg(count == 1 ? "outlined shape" : QString("%L1 outlined shapes").arg(count))});
}

} // namespace

void fillFog(Workspace& workspace, QVBoxLayout& layout)
{
    auto* curve = new FogCurve(workspace);
    layout.addWidget(curve);
    layout.addWidget(makeBoundForm(workspace, "Fog", [&workspace, curve](QVBoxLayout& rows, const Subject& fog) {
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
    tool("Match the horizon", "Gives the fog the sky's colour at the horizon, so that far things melt into it.",
         [](Workspace& shared) {
             matchFogToHorizon(shared.document(), editedSubject(shared, "Fog"), shownNode(shared, "Background"),
                               startingFogRange(shared));
         });
    tool("Fade the horizon", "Fog never touches the background, so this paints the fog's colour along the horizon.",
         [](Workspace& shared) {
             fadeHorizon(shared.document(), editedSubject(shared, "Background"),
                         shownNode(shared, "Fog").vec3("color"));
         });
    tool("End at an object…", "Click an object, and the fog hides everything from there on.", endFogAtClick);
    tool("Ground mist…", "Fogs the selected meshes, or all, by height in place of distance.", mistUpToClick);
    tool("Fog the selection", "Adds a LocalFog, which governs the selected objects alone.", fogTheSelection);
    layout.addWidget(tools);
}

} // namespace patina
