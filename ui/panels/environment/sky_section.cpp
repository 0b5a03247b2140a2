#include "ui/panels/environment/sections.h"

#include "core/base/color.h"
#include "core/edit/environment/day_edits.h"
#include "core/viewers/page_viewer.h"
#include "ui/fields/color_editor.h"
#include "ui/fields/field_binding.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/section.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"
#include "ui/workspace/sky_maker.h"

#include <QCheckBox>
#include <QDateEdit>
#include <QProgressBar>
#include <QPushButton>

namespace patina {
namespace {

constexpr int secondsPerHour = 3600;

void lookForRelighting(Workspace& workspace)
{
    if (!workspace.sky().offerToRelight())
        workspace.notices().post(
            {"relight", tr("There is nothing to relight: this file has no bright lights or unlit shapes.")});
}

/// Edits the SkySettings. The first edit of any control makes the sky.
class SkyControls final : public QWidget {
public:
    explicit SkyControls(Workspace& workspace)
        // No field holds the settings. The binding is only for drags, for refusals, and for the colours' editors.
        : m_workspace(workspace),
          m_binding(*new FieldBinding(workspace,
                                      {EditTarget(Path(workspace.document().content()), {{"children", "Background"}})},
                                      "skyColor", this)),
          m_settings(workspace.sky().settings())
    {
        m_binding.setTitle(tr("Change the sky"));
        m_binding.postRefusals();
        QVBoxLayout* layout = column(this, 2);
        addSun(*layout);
        addWeather(*layout);
        layout->addWidget(
            new Section("skyMoment", tr("Place and time"), false, [this](QVBoxLayout& rows) { addMoment(rows); }));
        layout->addWidget(
            new Section("skyLand", tr("Land and colours"), false, [this](QVBoxLayout& rows) { addLand(rows); }));
        addActions(*layout);
        followScene(workspace, this, [this] { refresh(); });
    }

private:
    using Getter = std::function<double(const SkySettings&)>;
    using Setter = std::function<void(SkySettings&, double)>;

    void refresh()
    {
        m_settings = m_workspace.sky().settings();
        emit m_binding.changed();
    }

    /// Calls `show` now, and whenever the settings may have changed.
    void follow(QWidget* control, const std::function<void()>& show)
    {
        connect(&m_binding, &FieldBinding::changed, control, show);
        show();
    }

    void change(const std::function<void(SkySettings&)>& edit)
    {
        SkySettings settings = m_workspace.sky().settings();
        edit(settings);
        m_binding.attempt([&] { m_workspace.sky().change(settings); });
        refresh();
    }

    NumberBox* addNumber(QVBoxLayout& layout, const QString& label, const QString& help, glm::dvec2 range,
                         const Getter& get, const Setter& set, bool isWhole = false)
    {
        auto* box = new NumberBox(m_binding, {range.x, range.y, true, true}, isWhole, [=, this](double value) {
            change([&](SkySettings& settings) { set(settings, std::clamp(value, range.x, range.y)); });
        });
        box->setToolTip(help);
        layout.addWidget(labelledRow(label, box));
        follow(box, [=, this] { box->showValue(get(m_settings)); });
        return box;
    }

    /// Disables a control while the sky is in space, where it would have no effect.
    void needsAir(QWidget* control)
    {
        follow(control, [=, this] { control->setEnabled(!m_settings.isInSpace); });
    }

    void addShare(QVBoxLayout& layout, const QString& label, const QString& help, double SkySettings::* share)
    {
        needsAir(addNumber(
            layout, label, help, {0, 1}, [share](const SkySettings& settings) { return roundedTo(3, settings.*share); },
            [share](SkySettings& settings, double value) { settings.*share = value; }));
    }

    void addColor(QVBoxLayout& layout, const QString& label, const QString& help, glm::dvec3 SkySettings::* color)
    {
        const Editor editor = makeColorEditor(ColorAccess(
            m_binding, ColorAccess::Setting{[=, this] { return m_settings.*color; },
                                            [=, this](glm::dvec3 value) {
                                                change([&](SkySettings& settings) { settings.*color = value; });
                                            }}));
        editor.beside->setToolTip(help);
        layout.addWidget(labelledRow(label, editor.beside));
        layout.addWidget(editor.below);
        needsAir(editor.beside);
        needsAir(editor.below);
    }

    void addSun(QVBoxLayout& layout)
    {
        addNumber(
            layout, tr("Sun height"),
            tr("The sun's angle above the horizon. Below 0 it is twilight, and below -12 it is night. You can also "
               "drag the sun in the viewport."),
            {-90, 90}, [](const SkySettings& s) { return roundedTo(1, s.sun.elevation); },
            [](SkySettings& s, double value) { s.sun.elevation = value; })
            ->setSuffix("°");
        addNumber(
            layout, tr("Sun direction"),
            tr("The sun's direction as on a compass: 0° is towards -z, and 90° is towards +x."), {0, 360},
            [](const SkySettings& s) { return roundedTo(1, wrappedDegrees(s.sun.azimuth)); },
            [](SkySettings& s, double value) { s.sun.azimuth = value; })
            ->setSuffix("°");
    }

    void addWeather(QVBoxLayout& layout)
    {
        addShare(layout, tr("Haze"),
                 tr("From mountain air at 0 to fog at 1. It also sets the range of the scene's fog."),
                 &SkySettings::haze);
        addShare(layout, tr("Clouds"), tr("The share of the sky that clouds cover."), &SkySettings::clouds);
        auto* kinds = new Segments({tr("Wisps"), tr("Heaps"), tr("Overcast")});
        kinds->setToolTip(
            tr("Wisps are high and thin, heaps are fair-weather or storm clouds, and overcast is one low layer."));
        kinds->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(kinds, &Segments::chosen, this, [this](int index) {
            change([index](SkySettings& s) {
                s.cloudKind = static_cast<CloudKind>(index);
                s.clouds = s.clouds > 0 ? s.clouds : SkySettings().clouds;
            });
        });
        kinds->setAccessibleName(tr("Cloud kind"));
        layout.addWidget(kinds);
        needsAir(kinds);
        follow(kinds, [=, this] { kinds->setCurrent(static_cast<int>(m_settings.cloudKind)); });
        addNumber(
            layout, tr("Seed"), tr("Each number gives other clouds, hills and stars."), {1, 99},
            [](const SkySettings& s) { return s.seed; },
            [](SkySettings& s, double value) { s.seed = static_cast<int>(value); }, true);
    }

    /// The parts of a moment, as the controls show them.
    struct Moment {
        GeoPlace place;
        QDate date;
        double hours;
        double zone;
        double north;

        static Moment of(const SkySettings& settings)
        {
            const SkySettings timed = settings.onClock();
            return {timed.place.value_or(GeoPlace()), timed.time.date(),
                    timed.time.time().msecsSinceStartOfDay() / 1000.0 / secondsPerHour,
                    static_cast<double>(timed.time.offsetFromUtc()) / secondsPerHour, timed.north};
        }

        void setIn(SkySettings& settings) const
        {
            const QTime time = QTime(0, 0).addSecs(60 * std::min(qRound(60 * hours), 24 * 60 - 1));
            settings.north = north;
            settings.setMoment(place, timeAtOffset(date, time, 900 * qRound(4 * zone)));
        }
    };

    void addMoment(QVBoxLayout& layout)
    {
        const auto add = [&](const QString& label, const QString& help, glm::dvec2 range, const QString& suffix,
                             double (*get)(const Moment&), void (*set)(Moment&, double)) {
            NumberBox* box = addNumber(
                layout, label, help, range, [get](const SkySettings& s) { return roundedTo(2, get(Moment::of(s))); },
                [set](SkySettings& settings, double value) {
                    Moment moment = Moment::of(settings);
                    set(moment, value);
                    moment.setIn(settings);
                });
            box->setSuffix(suffix);
            return box;
        };
        add(
            tr("Time of day"), tr("The local time, such as 18:30."), {0, 24}, {},
            [](const Moment& m) { return m.hours; }, [](Moment& m, double value) { m.hours = value; })
            ->setNotation(clockNotation());
        auto* date = new QDateEdit;
        date->setDisplayFormat("yyyy-MM-dd");
        date->setCalendarPopup(true);
        date->setKeyboardTracking(false);
        connect(date, &QDateEdit::dateChanged, this, [this](QDate day) {
            change([day](SkySettings& settings) {
                Moment moment = Moment::of(settings);
                moment.date = day;
                moment.setIn(settings);
            });
        });
        layout.addWidget(labelledRow(tr("Date"), date));
        follow(date, [=, this] {
            const QSignalBlocker quiet(date);
            date->setDate(Moment::of(m_settings).date);
        });
        add(
            tr("Latitude"), tr("Degrees north of the equator. South is negative."), {-90, 90}, "°",
            [](const Moment& m) { return m.place.latitude; }, [](Moment& m, double value) { m.place.latitude = value; })
            ->setNotation(compassNotation());
        add(
            tr("Longitude"),
            tr("Degrees east of Greenwich. West is negative. The time zone follows, unless you have set it."),
            {-180, 180}, "°", [](const Moment& m) { return m.place.longitude; },
            [](Moment& m, double value) {
                const bool hasSolarZone = qRound(m.zone * secondsPerHour) == solarOffsetAt(m.place);
                m.place.longitude = value;
                if (hasSolarZone)
                    m.zone = static_cast<double>(solarOffsetAt(m.place)) / secondsPerHour;
            })
            ->setNotation(compassNotation());
        add(
            tr("Time zone"), tr("The hours by which the local time is ahead of UTC, including summer time."), {-12, 14},
            tr(" h"), [](const Moment& m) { return m.zone; }, [](Moment& m, double value) { m.zone = value; });
        add(
            tr("North"), tr("Where north lies in the scene, clockwise from -z. It turns the sun's daily path."),
            {0, 360}, "°", [](const Moment& m) { return wrappedDegrees(m.north); },
            [](Moment& m, double value) { m.north = value; });
    }

    void addLand(QVBoxLayout& layout)
    {
        addShare(layout, tr("Hills"), tr("The height of the distant hills, from none to mountains."),
                 &SkySettings::hills);
        addColor(layout, tr("Land colour"), tr("The colour of the distant land and its hills."),
                 &SkySettings::groundColor);
        addColor(layout, tr("Haze colour"), tr("White for water vapour, or the colour of dust or smoke."),
                 &SkySettings::hazeColor);
        auto* space = new QCheckBox(tr("In space"));
        space->setToolTip(tr("Leaves out the air and the land, so that only the sun and the stars remain."));
        connect(space, &QCheckBox::clicked, this,
                [this](bool isOn) { change([isOn](SkySettings& s) { s.isInSpace = isOn; }); });
        layout.addWidget(space);
        follow(space, [=, this] { space->setChecked(m_settings.isInSpace); });
    }

    void addActions(QVBoxLayout& layout)
    {
        QPushButton* day = commandButton({}, this, [this] {
            m_workspace.attempt([this] {
                if (skyTrackOf(m_workspace))
                    removeDay(m_workspace.document(), partsInView(m_workspace));
                else
                    m_workspace.sky().animateDay();
            });
        });
        day->setToolTip(tr("A day is an animation of the sky, the fog and the lights. Pause it at any time and change "
                           "the sky or click a preset to make a key there."));
        day->setEnabled(mayUse(m_workspace.document().scene(), Feature::Scripts));
        QPushButton* relight = commandButton(tr("Relight…"), this, [this] { lookForRelighting(m_workspace); });
        relight->setToolTip(tr("Finds the scene's own bright lights, its shapes with no material, and a sky that is "
                               "made of shapes, and offers to change them."));
        for (QPushButton* button : {day, relight})
            button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        layout.addLayout(row({day, relight}));

        QProgressBar* progress = slimProgressBar();
        progress->setAccessibleName(tr("Painting the sky"));
        connect(&m_workspace.sky(), &SkyMaker::progressed, progress, [progress](float share) {
            progress->setValue(qRound(share * static_cast<float>(progress->maximum())));
            progress->setVisible(share < 1);
        });
        layout.addWidget(progress);
        QLabel* hint = hintLabel({});
        layout.addWidget(hint);
        follow(day, [=, this] {
            const bool isAnimated = skyTrackOf(m_workspace).has_value();
            day->setText(isAnimated ? tr("Keep this moment") : tr("Animate a day"));
            hint->setText(isAnimated ? tr("An animated sky has no clouds or hills. Click Keep this moment to get them "
                                          "back. In X3DOM and view3dscene the sky's colours do not change.")
                          : m_workspace.sky().isShown()
                              ? QString()
                              : tr("Any of these controls replaces the scene's sky with a computed one."));
            hint->setVisible(!hint->text().isEmpty());
        });
    }

    Workspace& m_workspace;
    FieldBinding& m_binding;
    SkySettings m_settings; ///< What the controls show.
};

} // namespace

void listSkyCommands(Workspace& workspace, Chooser& palette, const std::function<void()>& showControls)
{
    palette.addChoice(icon("sky"), tr("Sun, clouds, haze, stars and weather"),
                      tr("Opens the Environment panel, where you set these."), showControls);
    palette.addChoice(icon("sky"), tr("Animate a day"),
                      tr("Animates the sky, the fog and the lights through 24 hours."),
                      [&workspace] { workspace.attempt([&] { workspace.sky().animateDay(); }); });
    palette.addChoice(icon("sky"), tr("Relight the scene"),
                      tr("Offers to dim the scene's old lights and to give unlit shapes a material."),
                      [&workspace] { lookForRelighting(workspace); });
}

void fillSky(Workspace& workspace, QVBoxLayout& layout)
{
    layout.addWidget(new SkyControls(workspace));
}

} // namespace patina
