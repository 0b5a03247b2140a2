#include "ui/panels/timeline/key_rows.h"

#include "core/base/assign.h"
#include "core/edit/environment/day_edits.h"
#include "core/play/player.h"
#include "ui/fields/editors.h"
#include "ui/fields/field_binding.h"
#include "ui/panels/timeline/key_strip.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"

#include <QAbstractButton>
#include <QGridLayout>

namespace patina {

KeyRows::KeyRows(CurrentWorkspace& workspace, const TimeSlider& scale, int side)
    : m_workspace(workspace), m_scale(scale), m_side(side)
{
    column(this, 0);
    connect(&workspace, &CurrentWorkspace::switched, this, [this] {
        m_tracks.clear();
        discard(std::exchange(m_rows, nullptr));
        refresh();
    });
    workspace.connectTo(&Workspace::selectionChanged, this, &KeyRows::refresh);
    // An edit of an interpolator can create or end a track without changing any route.
    workspace.connectTo(&Document::settled, this, &KeyRows::refresh);
}

void KeyRows::refresh()
{
    // More tracks would crowd out the viewport. The selected node's own tracks come first.
    constexpr std::size_t maxTracks = 4;
    std::vector<Track> tracks;
    if (!m_workspace->selection().empty())
        tracks = tracksAt(m_workspace->document(), m_workspace->player(), m_workspace->focus());
    // The sky's row stands for all that its clock drives.
    const std::optional<Track> sky = skyTrackOf(*m_workspace);
    if (sky) {
        std::erase_if(tracks,
                      [&](const Track& track) { return track.clock == sky->clock && isPartOfAtmosphere(*track.node); });
        tracks.push_back(*sky);
    }
    tracks.resize(std::min(tracks.size(), maxTracks));
    if (!setIfChanged(m_tracks, tracks))
        return;

    discard(std::exchange(m_rows, tracks.empty() ? nullptr : new QWidget));
    if (!m_rows)
        return;
    auto* grid = new QGridLayout(m_rows);
    grid->setContentsMargins(0, 0, 0, 2);
    grid->setHorizontalSpacing(4);
    grid->setVerticalSpacing(1);
    grid->setColumnStretch(1, 1);
    grid->setColumnMinimumWidth(0, m_side);
    grid->setColumnMinimumWidth(2, m_side);
    for (auto track = tracks.begin(); track != tracks.end(); ++track) {
        addSeries(*grid, (*track == sky ? keysOfDay : keysOfTrack)(*m_workspace, *track));
        if (track + 1 == tracks.end() || (track + 1)->clock != track->clock)
            addClock(*grid, track->clock);
    }
    layout()->addWidget(m_rows);
}

void KeyRows::addSeries(QGridLayout& grid, const KeySeries& series)
{
    Workspace& workspace = *m_workspace;
    QLabel* label = plainLabel(fontMetrics().elidedText(series.label, Qt::ElideRight, m_side - 2), "dim");
    label->setToolTip(asToolTip(series.toolTip));
    auto* strip = new KeyStrip(workspace, series, m_scale);
    QToolButton* add = iconButton("add", tr("Add a key at this time"));
    QToolButton* remove = iconButton("remove", tr("Delete this key"));
    QToolButton* removeAll = iconButton("delete", tr("Remove this animation"));
    connect(add, &QToolButton::clicked, strip, &KeyStrip::addKey);
    connect(remove, &QToolButton::clicked, strip, &KeyStrip::removeKey);
    connect(removeAll, &QToolButton::clicked, strip, [&workspace, act = series.removeAll] { workspace.attempt(act); });
    const auto enable = [=] {
        add->setEnabled(!strip->isAtKey());
        remove->setEnabled(strip->isAtKey());
    };
    connect(strip, &KeyStrip::changed, add, enable);
    enable();
    for (QToolButton* button : {add, remove, removeAll}) {
        button->setProperty("role", "fold");
        button->setFocusPolicy(Qt::TabFocus);
    }
    const int line = grid.rowCount();
    grid.addWidget(label, line, 0);
    grid.addWidget(strip, line, 1);
    grid.addLayout(row({add, remove, removeAll}, nullptr, 0), line, 2);
}

void KeyRows::addClock(QGridLayout& grid, const NodePtr& clock)
{
    Workspace& workspace = *m_workspace;
    const Path path = Path::find(workspace.document().content(), *clock);
    auto* holder = new QWidget;
    const auto editorOf = [&](Id field, const QString& name) {
        auto* binding = new FieldBinding(workspace, {path}, field, holder);
        binding->postRefusals();
        QWidget* editor = makeValueEditor(*binding).beside;
        editor->setAccessibleName(name);
        return std::pair(binding, editor);
    };
    QWidget* length = editorOf("cycleInterval", tr("Length")).second;
    length->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    length->setFixedWidth(fontMetrics().horizontalAdvance('0') * 9);
    const auto [loops, loop] = editorOf("loop", tr("Loop"));
    loop->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    QLabel* hint = plainLabel();
    hint->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    hint->setProperty("changed", true);
    row({length, plainLabel(tr("s"), "dim"), loop, plainLabel(tr("Loop"), "dim"), hint}, holder, 6)->setStretch(4, 1);
    const auto tell = [hint, &player = workspace.player()] {
        hint->setText(player.state() == Player::State::Paused ? tr("An edit sets a key at this time") : QString());
    };
    connect(&workspace.player(), &Player::stateChanged, hint, tell);
    tell();

    // To a browser, a startTime of 0 was in 1970, so a timer that does not loop has long since ended.
    connect(loops, &FieldBinding::refused, holder, [&workspace, clock](const QString& reason) {
        if (reason.isEmpty() && !clock->flag("loop") &&
            !workspace.player().wiring().driverOf(*clock, clock->requiredField("startTime")))
            workspace.notices().post(
                {"keys", tr("With Loop off, a browser plays this animation only when a route starts %1.")
                             .arg(toQt(clock->title()))});
    });
    const int line = grid.rowCount();
    grid.addWidget(plainLabel(tr("Length"), "dim"), line, 0);
    grid.addWidget(holder, line, 1, 1, 2);
}

} // namespace patina
