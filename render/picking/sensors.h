#pragma once

#include "render/picking/picking.h"

namespace patina {

class Player;

/// Has the ProximitySensors and VisibilitySensors report on a view (19775-1, clause 22).
void senseViewer(DrawList& list, Player& player, const Camera& camera, float aspect);

/// Works the TouchSensors (19775-1, 20.4.4).
class Toucher {
public:
    Toucher(DrawList& list, Player& player) : m_list(list), m_player(player) {}

    /// Whether anything in the scene can be touched, and so whether the pointer needs following.
    bool isWanted() const;
    /// Says whether the pointer is over something that can be touched.
    bool moveTo(const std::optional<Hit>& hit);
    /// Says whether a sensor has taken the press.
    bool press();
    void release();
    bool isPressed() const { return !m_pressed.empty(); }

private:
    std::vector<const Occurrence*> sensorsOf(const Hit& hit) const;
    void tell(const std::vector<NodePtr>& sensors, Id field, const Value& value);

    DrawList& m_list;
    Player& m_player;
    std::vector<NodePtr> m_over;
    std::vector<NodePtr> m_pressed;
};

} // namespace patina
