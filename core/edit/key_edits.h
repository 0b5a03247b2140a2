#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

class Player;

/// A field that a TimeSensor drives through one linear interpolator, all of them in the open file.
struct Track {
    NodePtr node;
    const Field* field;
    NodePtr clock;
    NodePtr interpolator;
    NodePtr relay; ///< For a list of colours; see ColorRelay.

    const Value::Reals& keys() const { return interpolator->reals("key"); }
    /// In seconds.
    double length() const { return clock->reals("cycleInterval").front(); }
    /// How far through its cycle it is at the player's time.
    double fractionIn(const Player& player) const;
    /// When it is that far through its first cycle.
    double timeOf(double fraction) const;
    bool operator==(const Track&) const = default;
};

/// The tracks of a node, then those of what is in it if it is a part of a Shape, then those of the nodes above it.
std::vector<Track> tracksAt(Document& document, Player& player, const Path& path);

/// The key that lies at a fraction, or too near it to tell apart.
std::optional<std::size_t> keyNear(const Node& interpolator, double fraction);
/// That key's own numbers, or else what is interpolated.
Value valueAt(const Node& interpolator, double fraction);

// Each is one step, and throws EditError where it cannot be done.

/// Changes the key at the fraction, or adds one. The two ends of a cycle stay alike if they were.
void setKey(Document& document, const NodePtr& interpolator, double fraction, const Value& value);
/// No further than its neighbours.
void moveKey(Document& document, const NodePtr& interpolator, std::size_t index, double fraction);
void removeKey(Document& document, const NodePtr& interpolator, std::size_t index);

/// From now on, while the player is paused, an edit of a field with a track makes a key. While it is stopped, the first
/// key follows the field if the two are alike.
void keyAtTimeOf(Player& player, Document& document);
/// A copy of the node in which each field that is being keyed has its keyed value.
Node withKeyedValues(const Document& document, const Node& node);
bool isKeyed(const Document& document, const Node& node);

} // namespace patina
