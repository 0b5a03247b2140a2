#include "core/play/interpolation.h"

#include "core/geometry/decomposition.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <span>

namespace patina {
namespace {

/// The two keys around a fraction, and how far it has come from the first.
struct KeySpan {
    std::size_t from;
    std::size_t to;
    double share;
};

KeySpan spanAt(const Value::Reals& keys, std::size_t count, double fraction)
{
    const std::size_t from = std::min(keyAt(keys, fraction), count - 1);
    const std::size_t to = std::min(from + 1, count - 1);
    const double length = keys[to] - keys[from];
    return {from, to, length > 0 ? std::clamp((fraction - keys[from]) / length, 0.0, 1.0) : 0};
}

glm::dvec3 vectorAt(const Value::Reals& numbers, std::size_t index, std::size_t width = 3)
{
    glm::dvec3 vector(0);
    for (std::size_t i = 0; i < width; ++i)
        vector[static_cast<int>(i)] = numbers[index * width + i];
    return vector;
}

Value vectorValue(glm::dvec3 vector, std::size_t width = 3)
{
    Value::Reals numbers{vector.x, vector.y, vector.z};
    numbers.resize(width);
    return Value(std::move(numbers));
}

/// The hue is in sixths of a turn.
glm::dvec3 hsvOf(glm::dvec3 rgb)
{
    const double high = std::max({rgb.r, rgb.g, rgb.b});
    const double range = high - std::min({rgb.r, rgb.g, rgb.b});
    if (range <= 0 || high <= 0)
        return {0, 0, high};
    return {high == rgb.r   ? (rgb.g - rgb.b) / range
            : high == rgb.g ? 2 + (rgb.b - rgb.r) / range
                            : 4 + (rgb.r - rgb.g) / range,
            range / high, high};
}

glm::dquat turnAt(const Value::Reals& rotations, std::size_t index)
{
    const glm::dvec3 axis(rotations[4 * index], rotations[4 * index + 1], rotations[4 * index + 2]);
    return axis == glm::dvec3(0) ? glm::dquat(1, 0, 0, 0)
                                 : glm::angleAxis(rotations[4 * index + 3], glm::normalize(axis));
}

/// Returns the rotation vector (the axis scaled by the angle) of the shorter way to make the rotation.
glm::dvec3 turnVector(glm::dquat turn)
{
    const glm::dvec4 rotation = axisAndAngle(turn);
    return glm::dvec3(rotation) * rotation.w;
}

/// The value is not rounded, unlike a rotation that is written to a file.
Value turnValue(glm::dquat turn)
{
    const glm::dvec4 rotation = axisAndAngle(turn);
    return Value(Value::Reals{rotation.x, rotation.y, rotation.z, rotation.w});
}

/// Shoemake's spherical cubic (19775-1, 19.4.13).
Value squadValue(const Value::Reals& rotations, std::size_t count, KeySpan span)
{
    const auto control = [&](std::size_t i) {
        const glm::dquat turn = turnAt(rotations, i);
        if (i == 0 || i + 1 == count)
            return turn;
        const glm::dquat back = glm::conjugate(turn);
        const glm::dvec3 away =
            (turnVector(back * turnAt(rotations, i + 1)) + turnVector(back * turnAt(rotations, i - 1))) / -4.0;
        return away == glm::dvec3(0) ? turn : turn * glm::angleAxis(glm::length(away), glm::normalize(away));
    };
    return turnValue(glm::slerp(glm::slerp(turnAt(rotations, span.from), turnAt(rotations, span.to), span.share),
                                glm::slerp(control(span.from), control(span.to), span.share),
                                2 * span.share * (1 - span.share)));
}

/// Hermite's cubic, with the tangents of 19775-1, 19.2.4.
Value splineValue(const Node& node, std::size_t count, std::size_t width, KeySpan span)
{
    const Value::Reals& keys = node.reals("key");
    const std::size_t last = count - 1;
    const auto value = [&](std::size_t i) { return vectorAt(node.reals("keyValue"), i, width); };
    const std::size_t given = node.reals("keyVelocity").size() / width;
    const bool isClosed = node.flag("closed") && count > 2 && value(0) == value(last);
    double distance = 0;
    for (std::size_t i = 0; i < last && node.flag("normalizeVelocity"); ++i)
        distance += glm::distance(value(i), value(i + 1));

    const auto tangent = [&](std::size_t i, bool leaves) {
        const bool isEnd = i == 0 || i == last;
        glm::dvec3 velocity(0);
        if (given == count || (given == 2 && isEnd)) {
            velocity = vectorAt(node.reals("keyVelocity"), std::min(i, given - 1), width);
            if (distance > 0 && velocity != glm::dvec3(0))
                velocity = glm::normalize(velocity) * distance;
        } else if (!isEnd || isClosed) {
            velocity = (value(isEnd ? 1 : i + 1) - value(isEnd ? last - 1 : i - 1)) / 2.0;
        }
        if (isEnd && !isClosed)
            return velocity;
        const double before = isEnd ? keys[last] - keys[last - 1] : keys[i] - keys[i - 1];
        const double after = isEnd ? keys[1] - keys[0] : keys[i + 1] - keys[i];
        return before + after > 0 ? velocity * 2.0 * (leaves ? before : after) / (before + after) : velocity;
    };
    const double s = span.share;
    return vectorValue(glm::mix(value(span.from), value(span.to), s * s * (3 - 2 * s)) +
                           tangent(span.from, true) * s * (s - 1) * (s - 1) + tangent(span.to, false) * s * s * (s - 1),
                       width);
}

/// 19775-1, 19.4.4.
double easedShare(const Value::Reals& easing, KeySpan span, bool isPastEnd)
{
    const double u = isPastEnd ? 1 : span.share;
    const double sum = easing[2 * span.from + 1] + easing[2 * span.to];
    if (sum < 0)
        return u;
    const double out = easing[2 * span.from + 1] / std::max(sum, 1.0);
    const double in = easing[2 * span.to] / std::max(sum, 1.0);
    const double t = 1 / (2 - out - in);
    return u < out ? t / out * u * u : u <= 1 - in ? t * (2 * u - out) : 1 - t * (1 - u) * (1 - u) / in;
}

glm::dvec3 alongGreatCircle(glm::dvec3 from, glm::dvec3 to, double share)
{
    const double angle = std::atan2(glm::length(glm::cross(from, to)), glm::dot(from, to));
    if (std::sin(angle) < 1e-9)
        return share < 0.5 ? from : to;
    return (from * std::sin((1 - share) * angle) + to * std::sin(share * angle)) / std::sin(angle);
}

/// Mixes through hue, saturation and value, the short way round (19775-1, 19.4.1).
glm::dvec3 mixedInHsv(glm::dvec3 from, glm::dvec3 to, double share)
{
    if (share <= 0 || share >= 1)
        return share <= 0 ? from : to;
    glm::dvec3 a = hsvOf(from);
    glm::dvec3 b = hsvOf(to);
    // A grey has no hue of its own.
    a.x = a.y == 0 ? b.x : a.x;
    b.x = b.y == 0 ? a.x : a.x + std::remainder(b.x - a.x, 6.0);
    const glm::dvec3 hsv = glm::mix(a, b, share);
    const glm::dvec3 pure = glm::clamp(glm::abs(glm::mod(hsv.x + glm::dvec3(0, 4, 2), 6.0) - 3.0) - 1.0, 0.0, 1.0);
    return hsv.z * glm::mix(glm::dvec3(1), pure, hsv.y);
}

} // namespace

bool isInterpolator(const Node& node)
{
    return node.type().component == "Interpolation";
}

std::size_t keyAt(const Value::Reals& keys, double fraction)
{
    // This is not a binary search, because files have keys out of order.
    std::size_t index = 0;
    while (index + 1 < keys.size() && keys[index + 1] <= fraction)
        ++index;
    return index;
}

Value interpolated(const Node& interpolator, double fraction)
{
    const Value::Reals& keys = interpolator.reals("key");
    const bool eases = interpolator.is("EaseInEaseOut");
    const Field& valueField = *interpolator.field(eases ? Id("easeInEaseOut") : Id("keyValue"));
    const Value::Reals& values = interpolator.value(valueField).reals();
    std::size_t width = valueField.type.width();
    if (!eases && !keys.empty() && interpolator.field("value_changed")->type.multi)
        width *= values.size() / width / keys.size();
    const std::size_t count = width == 0 ? 0 : std::min(keys.size(), values.size() / width);
    if (count == 0)
        return {};

    const KeySpan span = spanAt(keys, count, fraction);
    Value::Reals result;
    switch (interpolator.kind()) {
    case Id("EaseInEaseOut"): return Value::ofReal(easedShare(values, span, span.from + 1 == count));
    case Id("ColorInterpolator"):
        return vectorValue(mixedInHsv(vectorAt(values, span.from), vectorAt(values, span.to), span.share));
    case Id("OrientationInterpolator"):
        return turnValue(glm::slerp(turnAt(values, span.from), turnAt(values, span.to), span.share));
    case Id("SquadOrientationInterpolator"): return squadValue(values, count, span);
    case Id("SplineScalarInterpolator"):
    case Id("SplinePositionInterpolator"):
    case Id("SplinePositionInterpolator2D"): return splineValue(interpolator, count, width, span);
    case Id("NormalInterpolator"):
        for (std::size_t i = 0, each = width / 3; i < each; ++i) {
            const glm::dvec3 normal = alongGreatCircle(vectorAt(values, span.from * each + i),
                                                       vectorAt(values, span.to * each + i), span.share);
            result.insert(result.end(), {normal.x, normal.y, normal.z});
        }
        break;
    default:
        result.reserve(width);
        for (std::size_t i = 0; i < width; ++i)
            result.push_back(std::lerp(values[span.from * width + i], values[span.to * width + i], span.share));
    }
    return Value(std::move(result));
}

} // namespace patina
