#include "core/edit/key_edits.h"

#include "core/base/color.h"
#include "core/base/translation.h"
#include "core/play/color_relay.h"
#include "core/play/interpolation.h"
#include "core/play/player.h"
#include "core/scene/graph.h"

#include <algorithm>
#include <ranges>

namespace patina {
namespace {

constexpr int keyDecimals = 4;
constexpr double keyTolerance = 1e-3;

std::size_t widthOfKeys(const Node& interpolator)
{
    return interpolator.reals("keyValue").size() / interpolator.reals("key").size();
}

Value::Reals keyValueAt(const Node& interpolator, std::size_t index)
{
    const auto width = static_cast<std::ptrdiff_t>(widthOfKeys(interpolator));
    const auto first = interpolator.reals("keyValue").begin() + static_cast<std::ptrdiff_t>(index) * width;
    return {first, first + width};
}

bool hasPlainKeys(const Node& interpolator, const Field& driven)
{
    const Value::Reals& keys = interpolator.reals("key");
    const std::size_t numbers = interpolator.reals("keyValue").size();
    const std::size_t each = keys.size() * driven.type.width();
    return numbers > 0 && each > 0 && (driven.type.multi ? numbers % each == 0 : numbers == each) &&
           std::ranges::is_sorted(keys);
}

/// The node whose route ends at a field, if both are in the open file. Within an edit the wiring may still hold a route
/// that the edit has removed.
Node* sourceOf(Document& document, const Wiring& wiring, const Node& node, const Field& field)
{
    const Wiring::Link* link = wiring.driverOf(node, field);
    const bool isInFile =
        link && link->route && document.useCount(*link->route) > 0 && document.useCount(*link->source) > 0;
    return isInFile ? link->source : nullptr;
}

/// Returns nothing until the interpolator's timer has run.
std::optional<double> playedFraction(const Player& player, const Node& interpolator)
{
    const Node& played = player.values().of(interpolator);
    return played.isSet("set_fraction") ? std::optional(played.reals("set_fraction").front()) : std::nullopt;
}

/// Puts keys at the time at which the player is paused.
class TimelineKeyer final : public Keyer {
public:
    TimelineKeyer(Document& document, Player& player) : m_document(document), m_player(player) {}

    Value keyedValue(const Node& node, const Field& field) const override
    {
        const auto place = placeOf(node, field);
        return place ? valueAt(*place->interpolator, place->fraction) : Value();
    }

    bool setKey(const Node& node, const Field& field, const Value& value) override
    {
        const auto place = placeOf(node, field);
        if (place)
            patina::setKey(m_document, place->interpolator, place->fraction, value);
        return !place || place->fraction == 0;
    }

private:
    struct KeyPlace {
        NodePtr interpolator;
        double fraction;
    };

    std::optional<KeyPlace> placeOf(const Node& node, const Field& field) const
    {
        // Every edit asks, so the quick tests come before the wiring, which may have to walk the scene.
        if (m_player.state() == Player::State::Playing || node.name().empty() || !field.type.holdsReals())
            return std::nullopt;
        const auto track = trackOf(m_document, m_player.wiring(), node, field);
        if (!track)
            return std::nullopt;
        if (const auto fraction = playedFraction(m_player, *track->interpolator))
            return KeyPlace{track->interpolator, *fraction < keyTolerance ? 0 : *fraction};
        if (keyNear(track->keys(), 0) && valueAt(*track->interpolator, 0) == node.value(field))
            return KeyPlace{track->interpolator, 0};
        return std::nullopt;
    }

    Document& m_document;
    Player& m_player;
};

} // namespace

double Track::fractionIn(const Player& player) const
{
    return playedFraction(player, *interpolator).value_or(std::clamp((player.time() - timeOf(0)) / length(), 0.0, 1.0));
}

double Track::timeOf(double fraction) const
{
    // A later start time is a calendar date in the past.
    constexpr double latestStart = 1e8;
    const double start = clock->reals("startTime").front();
    return (start > 0 && start < latestStart ? start : 0) + fraction * length();
}

std::optional<Track> trackOf(Document& document, const Wiring& wiring, const Node& node, const Field& field)
{
    constexpr std::array<Id, 5> linear{"ColorInterpolator", "OrientationInterpolator", "PositionInterpolator",
                                       "PositionInterpolator2D", "ScalarInterpolator"};
    Node* const source = field.access == Access::InputOutput ? sourceOf(document, wiring, node, field) : nullptr;
    const auto relay = source ? ColorRelay::of(*source) : std::nullopt;
    Node* const interpolator = relay ? sourceOf(document, wiring, *relay->input.node, *relay->input.field) : source;
    if (!interpolator || !hasPlainKeys(*interpolator, field) ||
        (relay ? !interpolator->is("CoordinateInterpolator") : std::ranges::count(linear, interpolator->kind()) == 0))
        return std::nullopt;
    Node* const clock = sourceOf(document, wiring, *interpolator, *interpolator->field("set_fraction"));
    if (!clock || !clock->is(SensorKind::Time) || clock->real("cycleInterval") <= 0)
        return std::nullopt;
    return Track{std::const_pointer_cast<Node>(node.shared_from_this()), &field, clock->shared_from_this(),
                 interpolator->shared_from_this(), relay ? source->shared_from_this() : nullptr};
}

std::vector<Track> tracksAt(Document& document, Player& player, const Path& path)
{
    std::vector<Track> tracks;
    const auto add = [&](const Node& node) {
        for (const FieldPtr& field : node.type().fields) {
            if (const auto track = trackOf(document, player.wiring(), node, *field))
                tracks.push_back(*track);
        }
    };
    const bool isInShape =
        std::ranges::any_of(path.steps(), [](const Path::Step& step) { return step.node->is(NodeRole::Shape); });
    visitNodes(*path.node(), [&](const Node& node) {
        add(node);
        return isInShape;
    });
    for (const Path::Step& step : path.steps() | std::views::reverse | std::views::drop(1))
        add(*step.node);
    return tracks;
}

std::optional<std::size_t> keyNear(const Value::Reals& keys, double fraction)
{
    const auto nearest = std::ranges::min_element(keys, {}, [&](double key) { return std::abs(key - fraction); });
    if (nearest == keys.end() || std::abs(*nearest - fraction) > keyTolerance)
        return std::nullopt;
    return nearest - keys.begin();
}

Value valueAt(const Node& interpolator, double fraction)
{
    if (const auto index = keyNear(interpolator.reals("key"), fraction))
        return Value(keyValueAt(interpolator, *index));
    Value::Reals numbers = interpolated(interpolator, fraction).reals();
    for (double& number : numbers)
        number = roundedTo(6, number);
    return Value(std::move(numbers));
}

void setKey(Document& document, const NodePtr& interpolator, double fraction, const Value& value)
{
    const auto width = static_cast<std::ptrdiff_t>(widthOfKeys(*interpolator));
    if (std::ssize(value.reals()) != width)
        throw EditError(trMessage(
            "all keys must have the same number of colours; remove the animation before you add or remove a colour"));
    Value::Reals keys = interpolator->reals("key");
    Value::Reals values = interpolator->reals("keyValue");
    if (const auto index = keyNear(keys, fraction)) {
        if (*index == 0 && keys.back() == 1 &&
            keyValueAt(*interpolator, 0) == keyValueAt(*interpolator, keys.size() - 1))
            std::ranges::copy(value.reals(), values.end() - width);
        std::ranges::copy(value.reals(), values.begin() + static_cast<std::ptrdiff_t>(*index) * width);
    } else {
        const auto place = std::ranges::upper_bound(keys, fraction);
        values.insert(values.begin() + (place - keys.begin()) * width, value.reals().begin(), value.reals().end());
        keys.insert(place, roundedTo(keyDecimals, fraction));
    }
    document.edit(tr("Add a key"), [&] {
        document.setField(interpolator, "key", Value(std::move(keys)));
        document.setField(interpolator, "keyValue", Value(std::move(values)));
    });
}

void moveKey(Document& document, const NodePtr& interpolator, std::size_t index, double fraction)
{
    Value::Reals keys = interpolator->reals("key");
    const double gap = 2 * keyTolerance;
    const double low = index > 0 ? keys.at(index - 1) + gap : 0;
    const double high = index + 1 < keys.size() ? keys[index + 1] - gap : 1;
    if (low > high)
        return;
    keys.at(index) = roundedTo(keyDecimals, std::clamp(fraction, low, high));
    document.edit(tr("Move a key"), [&] { document.setField(interpolator, "key", Value(std::move(keys))); });
}

void removeKey(Document& document, const NodePtr& interpolator, std::size_t index)
{
    Value::Reals keys = interpolator->reals("key");
    Value::Reals values = interpolator->reals("keyValue");
    if (keys.size() == 1)
        throw EditError(trMessage("that is the last key; remove the animation instead"));
    const auto at = static_cast<std::ptrdiff_t>(index);
    const auto width = static_cast<std::ptrdiff_t>(widthOfKeys(*interpolator));
    keys.erase(keys.begin() + at);
    values.erase(values.begin() + at * width, values.begin() + (at + 1) * width);
    document.edit(tr("Delete a key"), [&] {
        document.setField(interpolator, "key", Value(std::move(keys)));
        document.setField(interpolator, "keyValue", Value(std::move(values)));
    });
}

void keyAtTimeOf(Player& player, Document& document)
{
    document.setKeyer(std::make_unique<TimelineKeyer>(document, player));
}

Node withKeyedValues(const Document& document, const Node& node)
{
    Node shown(node);
    for (const FieldPtr& field : node.type().fields) {
        if (Value value = document.keyedValue(node, *field))
            shown.set(*field, std::move(value));
    }
    return shown;
}

bool isKeyed(const Document& document, const Node& node)
{
    return std::ranges::any_of(node.type().fields, [&](const FieldPtr& field) {
        return static_cast<bool>(document.keyedValue(node, *field));
    });
}

} // namespace patina
