#include "core/play/simulation.h"

#include "core/assets/assets.h"
#include "core/assets/movie.h"
#include "core/base/assign.h"
#include "core/play/interpolation.h"

#include <algorithm>

namespace patina {

Simulation::Simulation(const Wiring& wiring, PlayedValues& values, Assets& assets, const std::vector<Node*>& chosen)
    : m_wiring(wiring), m_values(values)
{
    for (const auto& [start, link] : wiring.links()) {
        values.add(*link.from.node);
        values.add(*link.to.node);
        m_needsFrames = m_needsFrames || link.from.node->is("X3DSequencerNode");
    }
    for (Node* node : wiring.timed())
        addTimer(*node, assets);
    for (const auto* bindables : {&chosen, &wiring.bindables()}) {
        for (Node* node : *bindables)
            m_stacks.offer(*node, std::bind_front(&Simulation::announceBinding, this));
    }
    updateTimers();
}

void Simulation::addTimer(Node& node, Assets& assets)
{
    m_values.add(node);
    const auto movie = node.is(TextureKind::Movie) ? assets.movie(node).content : nullptr;
    Timer timer(m_values.of(node), movie ? movie->duration() : 0);
    // A timer that waits for an event must not run by itself merely because this clock starts at 0.
    const auto isDriven = [&](Id field) { return m_wiring.driverOf(node, *node.field(field)) != nullptr; };
    if (!timer.isEndless() &&
        (isDriven("startTime") || (node.flag("enabled") && isDriven("loop") && !node.flag("loop"))))
        timer.makeTimesPast();
    m_timerIndices[&node] = m_timed.size();
    m_timed.push_back({&node, timer, movie});
    if (movie)
        send(node, "duration_changed", Value::ofReal(movie->duration()));
}

bool Simulation::runs(const Node& node)
{
    const std::string& component = node.type().component;
    if (node.is("X3DSensorNode"))
        return !node.is(SensorKind::None);
    return !node.is(NodeRole::Script) && component != "Followers" && component != "Sound" && component != "NURBS" &&
           component != "Geospatial";
}

void Simulation::advanceTo(double time)
{
    // These bound the work of a long leap, at the cost of events that would have come on the way.
    constexpr int maxTurns = 100'000;
    constexpr double maxFrames = 3600;
    const double frame = std::max(1.0 / 60, (time - m_now) / maxFrames);
    for (int turns = 0; m_now < time; ++turns) {
        double next = time;
        for (const Timed& timed : m_timed) {
            if (turns < maxTurns)
                next = std::min(next, timed.timer.nextTurn(m_now, m_wiring.sends(*timed.node, "cycleTime")));
            if (turns < maxTurns && m_needsFrames && timed.timer.isRunning())
                next = std::min(next, m_now + frame);
        }
        m_now = next;
        updateTimers();
    }
}

double Simulation::nextChange() const
{
    double next = never;
    for (const Timed& timed : m_timed)
        next = std::min(next, timed.timer.isRunning() ? m_now : timed.timer.nextTurn(m_now, false));
    return next;
}

void Simulation::updateTimers()
{
    for (std::size_t i = 0; i < m_timed.size(); ++i)
        m_woken.insert(i);
    runCascade();
}

void Simulation::runCascade()
{
    // A timer that is started or stopped answers at the same moment, but timers may go on waking each other.
    constexpr int maxRounds = 8;
    for (int round = 0; round < maxRounds && (!m_queue.empty() || !m_woken.empty()); ++round) {
        for (const std::size_t index : std::exchange(m_woken, {})) {
            Timed& timed = m_timed[index];
            timed.timer.update(m_now, [&](Id field, const Value& value) { send(*timed.node, field, value); });
        }
        for (; !m_queue.empty(); m_queue.pop_front()) {
            const auto [node, field] = m_queue.front();
            const Value value = m_values.of(*node).value(*field);
            for (auto [link, end] = m_wiring.links().equal_range(m_queue.front()); link != end; ++link)
                receive(*link->second.to.node, *link->second.to.field, value);
        }
        m_sent.clear();
    }
}

void Simulation::inject(Node& node, const Field& field, const Value& value)
{
    if (field.access == Access::OutputOnly)
        send(node, field, value);
    else
        receive(node, field, value);
    runCascade();
}

void Simulation::followEdit(Node& node, const Field& field)
{
    if (!m_values.has(node))
        return;
    Node& played = m_values.of(node);
    if (field.type.holdsNodes() || !node.stored(field)) {
        played.set(field, node.stored(field));
        m_changes.emplace(&node, &field);
    }
    if (!field.type.holdsNodes())
        send(node, field, node.value(field));
    // The fraction is sent again, so that new keys show while playback is paused.
    if (played.isSet("set_fraction")) {
        m_sequenceIndices.erase(&node);
        handleInput(node, *node.field("set_fraction"), Value(played.value("set_fraction")));
    }
    runCascade();
}

void Simulation::store(Node& node, const Field& field, const Value& value)
{
    if (!m_values.has(node))
        return;
    Node& played = m_values.of(node);
    if (played.value(field) != value)
        m_changes.emplace(&node, &field);
    played.set(field, value);
}

void Simulation::send(Node& node, const Field& field, const Value& value)
{
    store(node, field, value);
    if (m_wiring.links().contains({&node, &field}) && m_sent.emplace(&node, &field).second)
        m_queue.emplace_back(&node, &field);
}

void Simulation::send(Node& node, Id field, const Value& value)
{
    if (const Field* output = node.field(field); output && value)
        send(node, *output, value);
}

void Simulation::receive(Node& node, const Field& field, const Value& value)
{
    if (const auto timer = m_timerIndices.find(&node); timer != m_timerIndices.end()) {
        if (!m_timed[timer->second].timer.receive(field.id, value))
            return;
        m_woken.insert(timer->second);
    }
    if (field.access == Access::InputOnly && !field.declared)
        handleInput(node, field, value);
    else
        send(node, field, value);
}

/// The Interpolation and Event utilities components, and the inputs of all other nodes.
void Simulation::handleInput(Node& node, const Field& field, const Value& value)
{
    const Node& played = m_values.of(node);
    const bool isTrue = !value.integers().empty() && value.integers().front() != 0;
    if (field.is("set_fraction"))
        store(node, field, value);

    if (field.is("set_bind")) {
        m_stacks.setBound(node, isTrue, std::bind_front(&Simulation::announceBinding, this));
    } else if (isInterpolator(node)) {
        send(node, node.is("EaseInEaseOut") ? Id("modifiedFraction_changed") : Id("value_changed"),
             interpolated(played, value.reals().empty() ? 0 : value.reals().front()));
    } else if (node.is("X3DSequencerNode")) {
        sequence(node, field.id, value);
    } else if (node.is("BooleanFilter")) {
        send(node, isTrue ? Id("inputTrue") : Id("inputFalse"), value);
        send(node, "inputNegate", Value::ofBool(!isTrue));
    } else if (node.is("BooleanToggle")) {
        send(node, "toggle", isTrue ? Value::ofBool(!played.flag("toggle")) : Value());
    } else if (node.is("BooleanTrigger")) {
        send(node, "triggerTrue", Value::ofBool(true));
    } else if (node.is("IntegerTrigger")) {
        send(node, "triggerValue", played.value("integerKey"));
    } else if (node.is("TimeTrigger")) {
        send(node, "triggerTime", Value::ofReal(m_now));
    } else if (field.name.starts_with("set_")) {
        if (const Field* target = node.fieldNamed(field.name.substr(4)); target && target->type == field.type)
            store(node, *target, value);
    }
}

/// 19775-1, 30.2.4: one event for each interval between keys.
void Simulation::sequence(Node& node, Id input, const Value& value)
{
    const Node& played = m_values.of(node);
    const Value::Integers& values = played.integers("keyValue");
    const std::size_t count = std::min(values.size(), played.reals("key").size());
    if (count == 0)
        return;
    const auto [entry, isFirst] = m_sequenceIndices.try_emplace(&node, 0);
    std::size_t& index = entry->second;
    if (input == Id("set_fraction")) {
        const std::size_t reached = std::min(keyAt(played.reals("key"), played.real("set_fraction")), count - 1);
        if (!setIfChanged(index, reached) && !isFirst)
            return;
    } else if (value == Value::ofBool(true)) {
        index = (index + (input == Id("next") ? 1 : count - 1)) % count;
    } else {
        return;
    }
    send(node, "value_changed", Value::ofInteger(values[index]));
}

void Simulation::announceBinding(Node& node, bool isBound)
{
    m_changes.emplace(&node, node.field("isBound"));
    send(node, "isBound", Value::ofBool(isBound));
    send(node, "bindTime", Value::ofReal(m_now));
}

} // namespace patina
