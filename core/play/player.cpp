#include "core/play/player.h"

#include "core/assets/movie.h"
#include "core/base/assign.h"
#include "core/document/scene_index.h"

#include <algorithm>

namespace patina {
namespace {

constexpr int tickMilliseconds = 16;

} // namespace

Player::Player(Document& document, Decoding decoding) : m_document(document), m_decoding(decoding), m_ticker(this)
{
    m_ticker.setSingleShot(true);
    m_ticker.setTimerType(Qt::PreciseTimer);
    connect(&m_ticker, &QTimer::timeout, this, &Player::catchUp);
    connect(&document, &Document::changed, this, &Player::onChange);
    connect(&document, &Document::settled, this, &Player::onSettled);
}

Player::~Player() = default;

const Wiring& Player::wiring()
{
    if (!m_wiring || (!m_simulation && !m_wiring->isOf(*m_document.content())))
        m_wiring = std::make_unique<Wiring>(*m_document.content(), m_document.expansion());
    return *m_wiring;
}

/// Whether the nodes that have just joined or left the scene have no part in events. Wiring a large scene takes long.
bool Player::leavesWiring(const Node& parent) const
{
    const SceneIndex& index = m_document.index();
    std::unordered_set<std::string_view> routed;
    for (const Node* route : index.nodesOfType("ROUTE"))
        routed.insert({route->string("fromNode"), route->string("toNode")});
    const auto takesPart = [&](const NodePtr& node) {
        constexpr std::array<Id, 4> types{"ProtoInstance", "Inline", "Script", "X3DTimeDependentNode"};
        return node->type().isStatement() || node->type().isPrototype() || routed.contains(node->name()) ||
               std::ranges::any_of(types, [&](Id type) { return node->is(type); });
    };
    return index.useCount(parent) > 0 && !parent.type().isPrototype() &&
           std::ranges::none_of(index.joined(), takesPart) && std::ranges::none_of(index.left(), takesPart);
}

void Player::onChange(const Change& change)
{
    const Node* node = change.node.get();
    const bool isInert = change.kind == Change::Kind::Children && !m_simulation && leavesWiring(*node);
    m_hasStaleBindables = m_hasStaleBindables || isInert;
    m_isOutdated = m_isOutdated || (change.kind != Change::Kind::Value && !isInert) || node->is("Statement") ||
                   node->is(NodeRole::Inline) || node->is("X3DTimeDependentNode");
    if (m_simulation && change.field)
        m_simulation->followEdit(*change.node, *change.field);
}

void Player::onSettled()
{
    if (m_isOutdated) {
        m_isOutdated = false;
        const double reached = time();
        discardRun();
        m_wiring.reset();
        if (m_state != State::Stopped)
            runTo(reached);
        emit rewired();
    } else if (m_simulation) {
        publish();
    }
}

void Player::setState(State state)
{
    const bool changes = setIfChanged(m_state, state);
    m_sinceTick.start();
    schedule();
    if (changes)
        emit stateChanged();
}

void Player::play()
{
    runTo(time());
    setState(State::Playing);
}

void Player::pause()
{
    if (m_state == State::Playing)
        setState(State::Paused);
}

void Player::stop()
{
    discardRun();
    m_inputs.clear();
    setState(State::Stopped);
    emit advanced();
}

void Player::seek(double time)
{
    if (time < this->time())
        discardRun();
    runTo(time);
    setState(m_state == State::Stopped ? State::Paused : m_state);
}

double Player::length()
{
    double longest = 0;
    for (const Node* node : wiring().timed()) {
        const auto movie =
            node->is(TextureKind::Movie) ? m_document.expansion().assets().movie(*node).content : nullptr;
        longest = std::max(longest, Timer(*node, movie ? movie->duration() : 0).firstEnd());
    }
    return longest;
}

void Player::discardRun()
{
    if (!m_simulation)
        return;
    emit aboutToRestart();
    m_simulation.reset();
    m_values = {};
    m_showing.clear();
    m_inputsDone = 0;
}

void Player::runTo(double time)
{
    if (!m_simulation) {
        if (std::exchange(m_hasStaleBindables, false))
            m_wiring.reset();
        std::vector<Node*> chosen;
        for (const std::weak_ptr<Node>& weak : m_chosen) {
            if (const NodePtr node = weak.lock(); node && std::ranges::count(wiring().bindables(), node.get()) > 0)
                chosen.push_back(node.get());
        }
        emit aboutToRestart();
        m_simulation = std::make_unique<Simulation>(wiring(), m_values, m_document.expansion().assets(), chosen);
    }
    for (; m_inputsDone < m_inputs.size() && m_inputs[m_inputsDone].time <= time; ++m_inputsDone) {
        const Input& past = m_inputs[m_inputsDone];
        m_simulation->advanceTo(past.time);
        if (const NodePtr node = past.node.lock())
            m_simulation->inject(*node, *past.field, past.value);
    }
    m_simulation->advanceTo(time);
    publish();
}

void Player::catchUp()
{
    if (m_state != State::Playing)
        return;
    // While nothing moves the clock waits too, so that the time bar has no empty stretches.
    const double passed = static_cast<double>(m_sinceTick.nsecsElapsed()) * 1e-9;
    const bool isIdle = m_simulation->nextChange() == never && m_inputsDone == m_inputs.size();
    m_sinceTick.start();
    runTo(time() + (isIdle ? std::min(passed, tickMilliseconds * 1e-3) : passed));
}

void Player::schedule()
{
    const double next = m_state != State::Playing        ? never
                        : m_inputsDone < m_inputs.size() ? time()
                                                         : m_simulation->nextChange();
    // While it waits for a start, it ticks only to move the time bar.
    constexpr double maxWait = 0.25;
    if (next == never)
        m_ticker.stop();
    else if (!m_ticker.isActive() || next == time())
        m_ticker.start(m_ticker.isActive()
                           ? std::min(m_ticker.remainingTime(), tickMilliseconds)
                           : std::max(tickMilliseconds, static_cast<int>(std::min(next - time(), maxWait) * 1000)));
}

const std::vector<Node*>* Player::changedStack(Id kind) const
{
    return m_simulation ? m_simulation->stacks().changedStack(kind) : nullptr;
}

void Player::choose(const NodePtr& bindable)
{
    if (!bindable || !isBindable(bindable->role()))
        return;
    std::erase_if(m_chosen,
                  [&](const std::weak_ptr<Node>& other) { return other.expired() || other.lock() == bindable; });
    m_chosen.insert(m_chosen.begin(), bindable);
    if (m_simulation)
        input(*bindable, *bindable->field("set_bind"), Value::ofBool(true));
}

void Player::sense(Node& sensor, Id field, const Value& value)
{
    if (m_simulation)
        input(sensor, *sensor.field(field), value);
}

void Player::input(Node& node, const Field& field, const Value& value)
{
    if (field.type.width() == 1) {
        // Inputs that came later in an earlier run are dropped, because they may not happen now.
        m_inputs.erase(m_inputs.begin() + static_cast<std::ptrdiff_t>(m_inputsDone++), m_inputs.end());
        m_inputs.push_back({time(), node.weak_from_this(), &field, value});
    }
    m_values.hold(node);
    m_simulation->inject(node, field, value);
    publish();
}

void Player::publish()
{
    for (const auto& [node, field] : m_simulation->takeChanges())
        emit valueChanged(const_cast<Node&>(*node), *field);
    for (const Simulation::Timed& timed : m_simulation->timed()) {
        if (timed.movie)
            showFrame(timed);
    }
    schedule();
    emit advanced();
}

/// 19775-1, 18.4.2: at a negative speed a movie runs from its end, and when it stops its last picture stays.
void Player::showFrame(const Simulation::Timed& timed)
{
    const double fraction =
        m_values.of(*timed.node).real("speed") < 0 ? 1 - timed.timer.fraction() : timed.timer.fraction();
    const std::size_t frame = timed.movie->frameAt(fraction * timed.movie->duration());
    Showing& showing = m_showing[timed.node];
    if (!showing.decoding.isEmpty() || !setIfChanged(showing.frame, frame))
        return;
    const auto show = [this, node = timed.node](const ImagePtr& picture) {
        m_values.setFrame(*node, picture);
        emit valueChanged(*node, *node->field("url"));
    };
    if (m_decoding == Decoding::Waits) {
        show(timed.movie->picture(frame));
        return;
    }
    // Discarding the run destroys `showing` along with `timed`, and that cancels the job.
    const auto showAndGoOn = [this, show, &showing, &timed] {
        show(showing.decoding.take());
        showFrame(timed);
    };
    showing.decoding = {[frame, movie = timed.movie](const Progress&) { return movie->picture(frame); },
                        {this, showAndGoOn}};
}

} // namespace patina
