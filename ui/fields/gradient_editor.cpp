#include "ui/fields/gradient_bar.h"

#include "core/base/color.h"
#include "core/edit/environment/color_keys.h"
#include "core/edit/environment/sky_edits.h"
#include "core/edit/structure/animation_edits.h"
#include "core/play/interpolation.h"
#include "ui/fields/color_editor.h"
#include "ui/fields/drive_line.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"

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
    tool("add", tr("Add a colour stop"), [bar] { bar->addInWidestGap(); });
    tool("remove", tr("Remove this colour stop"), [bar] { bar->removeCurrent(); });
    tool("flip", tr("Flip the stops"), [bar] { bar->change(tr("Flip the colour stops"), flipStops); });
    tool("space", tr("Space the stops evenly"), [bar] { bar->change(tr("Space the colour stops"), spaceStops); });
    return tools;
}

/// The fields that hold a dome's stops, and how the stops' positions are shown.
struct StopFields {
    Dome dome;
    Id colors;
    Id places;
    double reach; ///< The number that is shown for the right end of the bar.
    const char* unit;
    QString placeName;
};

/// Makes the row for the colour and position of the bar's current stop, while that stop is in this dome.
QWidget* makeStopRow(Workspace& workspace, const EditTarget& owner, GradientBar* bar, const StopFields& fields)
{
    auto* holder = new QWidget;
    auto* colors = new FieldBinding(workspace, {owner}, fields.colors, holder);
    auto* angles = new FieldBinding(workspace, {owner}, fields.places, holder);
    const Editor color = makeColorEditor(ColorAccess(*colors, [bar] { return bar->index(); }));
    color.beside->setAccessibleName(tr("Colour of the stop"));
    const Dome dome = fields.dome;
    const double perRadian = fields.reach / std::numbers::pi;
    auto* angle = new NumberBox(*angles, {0, fields.reach, true, true}, false, [bar, dome, perRadian](double shown) {
        bar->change(tr("Move a colour stop"),
                    [&](Stops& all) { moveStop(all, dome, bar->index(), fromZenith(dome, shown / perRadian)); });
    });
    angle->setSuffix(fields.unit);
    describe(*angle, fields.placeName);

    QHBoxLayout* line = row({color.beside, angle}, nullptr, 3);
    static_cast<QHBoxLayout*>(color.beside->layout())->setStretch(1, 2);
    line->setStretch(0, 5);
    line->setStretch(1, 2);
    line->addLayout(stopTools(bar));
    QVBoxLayout* layout = column(holder);
    layout->addLayout(line);
    layout->addWidget(color.below);
    if (canAnimate(workspace.document().scene(), colors->node(), colors->field())) {
        auto* mark = new QWidget;
        mark->setFixedSize(DriveLine::markSide, 22);
        line->insertWidget(0, mark);
        layout->addWidget(new DriveLine(*colors, *mark));
    }

    const auto refresh = [holder, bar, dome, angle, perRadian] {
        if (holder->parentWidget() || bar->dome() != dome)
            holder->setVisible(bar->dome() == dome);
        angle->showValue(roundedTo(2, perRadian * fromZenith(bar->dome(), bar->stops()[bar->index()].angle)));
        angle->setEnabled(bar->index() > 0);
    };
    refresh();
    QObject::connect(bar, &GradientBar::currentChanged, holder, [refresh, colors] {
        refresh();
        emit colors->changed();
    });
    QObject::connect(colors, &FieldBinding::changed, holder, refresh);
    QObject::connect(angles, &FieldBinding::changed, holder, refresh);
    colors->postRefusals();
    angles->postRefusals();
    return holder;
}

} // namespace

QWidget* makeGradientEditor(Workspace& workspace)
{
    auto* editor = new QWidget;
    const auto stops = [&workspace](Dome dome) {
        return stopsOf(withKeyedValues(workspace.document(), shownNode(workspace, "Background")), dome);
    };
    const auto store = [&workspace, &document = workspace.document()](Dome dome, const Stops& changed) {
        setStops(document, requiredBoundTarget(workspace, "Background").make(document).node(), dome, changed);
    };
    auto* bar = new GradientBar(
        workspace, {tr("Sky and ground colours"),
                    tr("The bar runs from straight up to straight down. Click above the bar to add a sky colour, or "
                       "below it to add a ground colour. Drag a colour to move it."),
                    {tr("Zenith"), tr("Horizon"), tr("Nadir")},
                    true,
                    stops,
                    store,
                    [stops](double angle) { return colorOfGradient(stops(Dome::Sky), stops(Dome::Ground), angle); }});
    QVBoxLayout* layout = column(editor);
    layout->addWidget(bar);
    layout->addWidget(
        makeBoundForm(workspace, "Background", [&workspace, bar](QVBoxLayout& rows, const EditTarget& bound) {
            const QString placeName = tr("Angle from the zenith");
            rows.addWidget(
                makeStopRow(workspace, bound, bar, {Dome::Sky, "skyColor", "skyAngle", 180, "°", placeName}));
            rows.addWidget(
                makeStopRow(workspace, bound, bar, {Dome::Ground, "groundColor", "groundAngle", 180, "°", placeName}));
        }));
    return editor;
}

QWidget* makeKeyEditor(Workspace& workspace, const EditTarget& interpolator)
{
    // The bar works in sRGB, like every picker.
    const auto converted = [&workspace, interpolator](glm::dvec3 color, double (*curve)(double)) {
        return holdsLinearColors(workspace, interpolator.node())
                   ? glm::dvec3(curve(color.r), curve(color.g), curve(color.b))
                   : color;
    };
    const auto stops = [interpolator, converted](Dome dome) {
        Stops shown = dome == Dome::Sky ? keyStopsOf(interpolator.node()) : Stops();
        for (Stop& stop : shown)
            stop.color = converted(stop.color, toSrgb);
        return shown;
    };
    const auto store = [interpolator, converted, &document = workspace.document()](Dome, Stops changed) {
        for (Stop& stop : changed)
            stop.color = converted(stop.color, toLinear);
        setKeyStops(document, interpolator.make(document).node(), changed);
    };
    const auto colorAt = [interpolator, converted](double angle) {
        const Value color = interpolated(interpolator.node(), angle / std::numbers::pi);
        return color ? converted({color.reals()[0], color.reals()[1], color.reals()[2]}, toSrgb) : glm::dvec3(0);
    };
    auto* editor = new QWidget;
    auto* bar = new GradientBar(
        workspace, {tr("Colour keys"),
                    tr("The colours during one cycle. Click to add a colour, and drag a colour to move it."),
                    {tr("Start"), "", tr("End")},
                    false,
                    stops,
                    store,
                    colorAt});
    QVBoxLayout* layout = column(editor);
    layout->addWidget(bar);
    layout->addWidget(
        makeStopRow(workspace, interpolator, bar, {Dome::Sky, "keyValue", "key", 100, "%", tr("Time in the cycle")}));
    return editor;
}

} // namespace patina
