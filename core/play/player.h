#pragma once

#include "core/document/document.h"
#include "core/jobs/job.h"
#include "core/play/simulation.h"

#include <QElapsedTimer>
#include <QTimer>

#include <span>

namespace patina {

/// Plays a document against the clock, and follows edits to it. Stopped, it shows the values of the file.
class Player : public QObject {
    Q_OBJECT

public:
    enum class State : std::uint8_t { Stopped, Paused, Playing };
    /// Whether a movie's frame is waited for, or shown when another thread has decoded it.
    enum class Decoding : std::uint8_t { Waits, InBackground };

    /// A sensor's event that is remembered.
    struct Input {
        double time;
        std::weak_ptr<Node> node;
        const Field* field;
        Value value;
    };

    explicit Player(Document& document, Decoding decoding = Decoding::Waits);
    ~Player() override;

    State state() const { return m_state; }
    /// Whether it is playing, and something is about to change.
    bool isRunning() const { return m_state == State::Playing && m_simulation && m_simulation->nextChange() == time(); }
    void play();
    void pause();
    void stop();
    /// Goes to a time, in seconds after loading. A stopped scene becomes paused.
    void seek(double time);
    double time() const { return m_simulation ? m_simulation->time() : 0; }
    /// Returns a length that covers each timer's first cycle.
    double length();
    bool hasAnythingToPlay() { return !wiring().links().empty() || !wiring().timed().empty(); }

    const Wiring& wiring();

    const PlayedValues& values() const { return m_values; }
    /// See BindingStacks::changedStack.
    const std::vector<Node*>* changedStack(Id kind) const;

    /// Binds a node at the user's wish, now and at each later start.
    void choose(const NodePtr& bindable);
    /// Brings the time up to the clock, ahead of a sensor's events.
    void catchUp();
    /// Sends a sensor's event. Switches and times are remembered, and come again when the time is sought again.
    void sense(Node& sensor, Id field, const Value& value);
    /// The remembered events up to the present time.
    std::span<const Input> pastInputs() const { return std::span(m_inputs).first(m_inputsDone); }

signals:
    void stateChanged();
    /// After the last change of a tick, a seek or an event.
    void advanced();
    void valueChanged(patina::Node& node, const patina::Field& field);
    /// The played copies are about to be dropped, and others may take their place.
    void aboutToRestart();
    /// What there is to play may have changed.
    void rewired();

private:
    struct Showing {
        std::size_t frame = 0;
        Job<ImagePtr> decoding;
    };

    void onChange(const Change& change);
    bool leavesWiring(const Node& parent) const;
    void onSettled();
    void setState(State state);
    void discardRun();
    void runTo(double time);
    void input(Node& node, const Field& field, const Value& value);
    void publish();
    void showFrame(const Simulation::Timed& timed);
    void schedule();

    Document& m_document;
    Decoding m_decoding;
    State m_state = State::Stopped;
    std::unique_ptr<Wiring> m_wiring;
    PlayedValues m_values;
    std::unique_ptr<Simulation> m_simulation;
    std::vector<std::weak_ptr<Node>> m_chosen; ///< The nodes that the user has bound, latest first.
    std::vector<Input> m_inputs;
    std::size_t m_inputsDone = 0;
    std::unordered_map<const Node*, Showing> m_showing;
    bool m_isOutdated = false;
    /// Bindable nodes may have been added, removed or moved since the wiring listed them.
    bool m_hasStaleBindables = false;
    QElapsedTimer m_sinceTick;
    QTimer m_ticker;
};

} // namespace patina
