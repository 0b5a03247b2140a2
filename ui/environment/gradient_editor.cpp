#include "environment/gradient_bar.h"

#include "common/widgets.h"
#include "editors/color_editor.h"
#include "editors/number_box.h"
#include "environment/bound_nodes.h"
#include "scene/color.h"

#include <functional>

namespace patina {
namespace {

QHBoxLayout* stopTools(GradientBar* bar)
{
    QHBoxLayout* tools = row({}, nullptr, 1);
    const auto tool = [&](const char* icon, const QString& text, const std::function<void()>& act) {
        QToolButton* button = iconButton(icon, text);
        QObject::connect(button, &QToolButton::clicked, bar, act);
        tools->addWidget(button);
    };
    tool("add", "Add a colour stop", [bar] { bar->addInWidestGap(); });
    tool("remove", "Remove this colour stop", [bar] { bar->removeCurrent(); });
    tool("flip", "Flip the stops", [bar] { bar->change("Flip the colour stops", flipStops); });
    tool("space", "Space the stops evenly", [bar] { bar->change("Space the colour stops", spaceStops); });
    return tools;
}

/// The colour and angle of the bar's stop, for as long as that is one of this dome's.
QWidget* makeStopRow(Workspace& workspace, const Subject& background, GradientBar* bar, Dome dome)
{
    auto* holder = new QWidget;
    auto* colors =
        new FieldBinding(workspace, {background}, dome == Dome::Sky ? Id("skyColor") : Id("groundColor"), holder);
    auto* angles =
        new FieldBinding(workspace, {background}, dome == Dome::Sky ? Id("skyAngle") : Id("groundAngle"), holder);
    const Editor color = makeColorEditor(ColorAccess(*colors, [bar] { return bar->index(); }));
    color.beside->setAccessibleName("Colour of the stop");
    auto* angle = new NumberBox(*angles, {0, 180, true, true}, false, [bar, dome](double degrees) {
        bar->change("Move a colour stop",
                    [&](Stops& all) { moveStop(all, dome, bar->index(), fromZenith(dome, glm::radians(degrees))); });
    });
    angle->setSuffix("°");
    describe(*angle, "Angle from the zenith");

    QHBoxLayout* line = row({color.beside, angle}, nullptr, 3);
    static_cast<QHBoxLayout*>(color.beside->layout())->setStretch(1, 2);
    line->setStretch(0, 5);
    line->setStretch(1, 2);
    line->addLayout(stopTools(bar));
    QVBoxLayout* layout = column(holder);
    layout->addLayout(line);
    layout->addWidget(color.below);

    const auto refresh = [holder, bar, dome, angle] {
        if (holder->parentWidget() || bar->dome() != dome)
            holder->setVisible(bar->dome() == dome);
        angle->showValue(roundedTo(2, glm::degrees(fromZenith(bar->dome(), bar->stops()[bar->index()].angle))));
        angle->setEnabled(bar->index() > 0);
    };
    refresh();
    QObject::connect(&workspace.document(), &Document::settled, holder, [bar, refresh] {
        if (bar->isVisible())
            refresh();
    });
    QObject::connect(bar, &GradientBar::currentChanged, holder, [refresh, colors] {
        refresh();
        emit colors->changed();
    });
    QObject::connect(colors, &FieldBinding::changed, holder, refresh);
    QObject::connect(angles, &FieldBinding::changed, holder, refresh);
    for (const FieldBinding* binding : {colors, angles}) {
        QObject::connect(binding, &FieldBinding::refused, holder, [&workspace](const QString& reason) {
            if (!reason.isEmpty())
                emit workspace.noticePosted({"refusal", reason});
        });
    }
    return holder;
}

} // namespace

QWidget* makeGradientEditor(Workspace& workspace)
{
    auto* editor = new QWidget;
    auto* bar = new GradientBar(workspace);
    QVBoxLayout* layout = column(editor);
    layout->addWidget(bar);
    layout->addWidget(
        makeBoundForm(workspace, "Background", [&workspace, bar](QVBoxLayout& rows, const Subject& bound) {
            for (const Dome dome : {Dome::Sky, Dome::Ground})
                rows.addWidget(makeStopRow(workspace, bound, bar, dome));
        }));
    return editor;
}

} // namespace patina
