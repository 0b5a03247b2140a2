#pragma once

#include "render/picking/picking.h"

namespace patina {

class Player;

/// Sends the events of the ProximitySensors and VisibilitySensors for a view (19775-1, clause 22).
void senseViewer(DrawList& list, Player& player, const Camera& camera, float aspect);

/// Turns the pointer's moves and presses into the events of TouchSensors (19775-1, 20.4.4).
class SensorDispatcher {
public:
    SensorDispatcher(DrawList& list, Player& player) : m_list(list), m_player(player) {}

    /// Whether a scene with a TouchSensor is playing. Only then does the pointer need to be followed.
    bool isWanted() const;
    /// Returns whether the pointer is over a shape that has a TouchSensor.
    bool moveTo(const std::optional<Hit>& hit);
    /// Returns whether a sensor has taken the press.
    bool press();
    void release();
    bool isPressed() const { return !m_pressed.empty(); }

private:
    std::vector<const Occurrence*> sensorsOf(const Hit& hit) const;
    void send(const std::vector<NodePtr>& sensors, Id field, const Value& value);

    DrawList& m_list;
    Player& m_player;
    std::vector<NodePtr> m_over;
    std::vector<NodePtr> m_pressed;
};

} // namespace patina
