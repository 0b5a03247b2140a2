#pragma once

#include "core/play/timer.h"
#include "core/play/wiring.h"
#include "core/resolve/binding_stacks.h"
#include "core/resolve/played_values.h"

#include <deque>
#include <set>

namespace patina {

class Assets;
class Movie;

/// One run of a scene from its loading, at time 0. It knows no clock, so the same calls give the same values.
class Simulation {
public:
    struct Timed {
        Node* node;
        Timer timer;
        std::shared_ptr<const Movie> movie;
    };

    /// Events go to `values`. `chosen` are bound in place of the first of their kinds.
    Simulation(const Wiring& wiring, PlayedValues& values, Assets& assets, const std::vector<Node*>& chosen);

    /// Whether nodes of this type make the events that they should.
    static bool runs(const Node& node);

    double time() const { return m_now; }
    /// Advances to a later time, stopping at each moment on the way at which something begins or ends.
    void advanceTo(double time);
    /// When values will next change by themselves: now, later or never.
    double nextChange() const;

    /// Gives a field an event from outside, such as a sensor's, and runs the cascade that follows.
    void inject(Node& node, const Field& field, const Value& value);
    /// Takes over a field's new value from the document.
    void followEdit(Node& node, const Field& field);

    const std::vector<Timed>& timed() const { return m_timed; }
    const BindingStacks& stacks() const { return m_stacks; }
    /// The fields whose values have changed since this was last called.
    std::set<Wiring::End> takeChanges() { return std::exchange(m_changes, {}); }

private:
    void addTimer(Node& node, Assets& assets);
    void updateTimers();
    void runCascade();
    void store(Node& node, const Field& field, const Value& value);
    void send(Node& node, const Field& field, const Value& value);
    void send(Node& node, Id field, const Value& value);
    void receive(Node& node, const Field& field, const Value& value);
    void handleInput(Node& node, const Field& field, const Value& value);
    void sequence(Node& node, Id input, const Value& value);
    void announceBinding(Node& node, bool isBound);

    const Wiring& m_wiring;
    PlayedValues& m_values;
    double m_now = 0;
    std::vector<Timed> m_timed;
    std::unordered_map<const Node*, std::size_t> m_timerIndices;
    std::unordered_map<const Node*, std::size_t> m_sequenceIndices;
    BindingStacks m_stacks;
    std::deque<Wiring::End> m_queue;
    /// The outputs that have sent in this cascade. Each sends only once, which breaks loops (19775-1, 4.4.8.4).
    std::set<Wiring::End> m_sent;
    std::set<std::size_t> m_woken; ///< Timers that this cascade has reached.
    std::set<Wiring::End> m_changes;
    bool m_needsFrames = false; ///< Some result depends on the fractions on the way, and not only on the last.
};

} // namespace patina
