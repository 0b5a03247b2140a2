#pragma once

#include "core/document/document.h"
#include "core/scene/path.h"

namespace patina {

class Player;
class Wiring;

/// A field that a TimeSensor drives through one linear interpolator, all of them in the open file.
struct Track {
    NodePtr node;
    const Field* field;
    NodePtr clock;
    NodePtr interpolator;
    NodePtr relay; ///< The relay for a list of colours; see ColorRelay.

    const Value::Reals& keys() const { return interpolator->reals("key"); }
    /// Returns the length of a cycle, in seconds.
    double length() const { return clock->reals("cycleInterval").front(); }
    /// Returns how far the track is through its cycle at the player's time.
    double fractionIn(const Player& player) const;
    /// Returns the time at which the track is that far through its first cycle.
    double timeOf(double fraction) const;
    bool operator==(const Track&) const = default;
};

/// Returns the tracks of a node, then those of its descendants if it is part of a Shape, then those of its ancestors.
std::vector<Track> tracksAt(Document& document, Player& player, const Path& path);
/// The track of one field, if it has one.
std::optional<Track> trackOf(Document& document, const Wiring& wiring, const Node& node, const Field& field);

/// Returns the index of the key at a fraction, or of a key too close to tell apart from it.
std::optional<std::size_t> keyNear(const Value::Reals& keys, double fraction);
/// Returns the value of the key near a fraction, or else the interpolated value.
Value valueAt(const Node& interpolator, double fraction);

// Each edit is one undo step, and throws EditError if it cannot be done.

/// Changes the key at the fraction, or adds a key. If the two ends of the cycle were equal, they stay equal.
void setKey(Document& document, const NodePtr& interpolator, double fraction, const Value& value);
/// Moves a key, but not past its neighbours.
void moveKey(Document& document, const NodePtr& interpolator, std::size_t index, double fraction);
void removeKey(Document& document, const NodePtr& interpolator, std::size_t index);

/// From now on, while the player is paused, an edit of a field with a track makes a key. While it is stopped, the first
/// key follows the field if the two are alike.
void keyAtTimeOf(Player& player, Document& document);
/// A copy of the node in which each field that is being keyed has its keyed value.
Node withKeyedValues(const Document& document, const Node& node);
bool isKeyed(const Document& document, const Node& node);

} // namespace patina
