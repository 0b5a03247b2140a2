#include "ui/fields/drive_line.h"

#include "core/base/assign.h"
#include "core/edit/environment/day_edits.h"
#include "core/edit/structure/animation_edits.h"
#include "core/play/player.h"
#include "core/schema/value_printer.h"
#include "ui/fields/field_binding.h"
#include "ui/fields/gradient_bar.h"
#include "ui/fields/number_box.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/widgets.h"
#include "ui/workspace/bound_nodes.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace patina {
namespace {

QString liveText(const Value& value, FieldType type)
{
    if (type.multi)
        return tr("%L1 values").arg(value.size() / type.width());
    QStringList numbers;
    for (const double number : value.reals())
        numbers << QString::number(number, 'f', 2);
    return type.holdsReals() ? numbers.join(' ') : toQt(printValue(value, type));
}

/// A source in another file is reached through the route that names it.
Path pathToSource(Document& document, const Wiring::Link& link)
{
    const Path path = Path::find(document.content(), *link.source);
    return path.isNull() ? Path::find(document.content(), *link.route) : path;
}

/// Pauses playback at a time where the next edit makes a key that moves the node.
void awaitKey(Workspace& workspace, const Path& path)
{
    Player& player = workspace.player();
    const std::vector<Track> tracks = tracksAt(workspace.document(), player, path);
    if (tracks.empty())
        return;
    player.pause();
    if (player.time() == 0)
        player.seek(tracks.front().timeOf(0.5));
}

} // namespace

DriveLine::DriveLine(FieldBinding& binding, QWidget& label) : m_binding(binding), m_mark(new QToolButton(&label))
{

    column(this, 2);
    m_mark->setProperty("role", "fold");
    m_mark->setIconSize({10, 10});
    m_mark->setGeometry(label.width() - markSide, (label.height() - markSide) / 2, markSide, markSide);
    connect(m_mark, &QToolButton::clicked, this, &DriveLine::animate);
    connect(&binding.workspace().player(), &Player::rewired, this, &DriveLine::rebuild);
    hide();
    rebuild();
}

const Wiring::Link* DriveLine::driver() const
{
    const Wiring::Link* link = m_binding.workspace().player().wiring().driverOf(m_binding.node(), m_binding.field());
    return link && link->route && m_binding.targets().size() == 1 ? link : nullptr;
}

void DriveLine::rebuild()
{
    const Wiring::Link* link = driver();
    m_mark->setVisible(link ||
                       (canAnimate(m_binding.workspace().document().scene(), m_binding.node(), m_binding.field()) &&
                        m_binding.targets().size() == 1));
    m_mark->setIcon(icon(link ? "driven" : "key"));
    describe(*m_mark, link ? tr("A route sets this field. Click to go to its source.") : tr("Animate"));
    const QString source = link ? toQt(link->route->string("fromNode")) : QString();
    if (!setIfChanged(m_source, source))
        return;
    discard(std::exchange(m_content, link ? makeContent(*link) : nullptr));
    if (m_content)
        layout()->addWidget(m_content);
    setVisible(m_content != nullptr);
}

QWidget* DriveLine::makeContent(const Wiring::Link& link)
{
    Workspace& workspace = m_binding.workspace();
    auto* content = new QWidget;
    QLabel* live = plainLabel({}, "dim");
    live->setObjectName("liveValue");
    QPushButton* source = commandButton(asButtonText("← " + m_source), content, [this] { animate(); });
    source->setObjectName("routeSource");
    source->setProperty("role", "link");
    source->setToolTip(asToolTip(tr("Go to %1").arg(m_source)));
    source->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QHBoxLayout* line = row({source, live});
    line->setStretch(0, 1);
    line->setContentsMargins(0, 0, 20, 0);
    QVBoxLayout* rows = column(content, 2);
    rows->addLayout(line);
    if (const Path path =
            link.source->is("ColorInterpolator") ? Path::find(workspace.document().content(), *link.source) : Path();
        !path.isNull())
        rows->addWidget(makeKeyEditor(workspace, path));

    const auto showValue = [this, live, &player = workspace.player()] {
        const Value& value = player.values().of(m_binding.node()).value(m_binding.field());
        live->setText(player.state() == Player::State::Stopped ? tr("not playing")
                                                               : liveText(value, m_binding.field().type));
    };
    connect(&workspace.player(), &Player::advanced, content, showValue);
    connect(&workspace.player(), &Player::stateChanged, content, showValue);
    showValue();
    return content;
}

void DriveLine::animate()
{
    Workspace& workspace = m_binding.workspace();
    Document& document = workspace.document();
    if (const Wiring::Link* link = driver()) {
        workspace.select({pathToSource(document, *link)});
        return;
    }
    const Field& field = m_binding.field();
    Player& player = workspace.player();
    // A new animation of a node's placement shares the timer of any existing one. So do the sky, the fog and their
    // lights.
    const bool movesAtOnce = animatesAtOnce(m_binding.node(), field);
    const Path known = m_binding.targets().front().path();
    const std::vector<Track> tracks =
        known.isNull() || movesAtOnce ? std::vector<Track>() : tracksAt(document, player, known);
    NodePtr clock = !tracks.empty() && tracks.front().node == known.node() ? tracks.front().clock : nullptr;
    if (const auto parts = isPartOfAtmosphere(m_binding.node()) ? editablePartsInView(workspace) : std::nullopt)
        clock = clockOfAtmosphere(document, *parts);
    m_binding.attempt([&] {
        Path path;
        document.edit(tr("Animate %1").arg(toQt(field.name)), [&] {
            path = m_binding.targets().front().make(document);
            animateField(document, path, field, clock);
        });
        if (movesAtOnce)
            player.play();
        else
            awaitKey(workspace, path.refreshed());
    });
}

} // namespace patina
