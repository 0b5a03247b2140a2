#include "render/picking/sensors.h"

#include "core/geometry/decomposition.h"
#include "core/geometry/normals.h"
#include "core/geometry/transforms.h"
#include "core/play/player.h"

#include <algorithm>

namespace patina {
namespace {

Value pointValue(glm::vec3 point)
{
    return Value(Value::Reals{point.x, point.y, point.z});
}

bool isEnabled(const Occurrence& sensor)
{
    return sensor.values->flag("enabled") && !sensor.otherLevel;
}

/// What a sensor would report, if it is active.
struct Reading {
    bool isActive = false;
    glm::mat4 viewer{1}; ///< In the sensor's coordinates.
};

Reading readingOf(const Occurrence& sensor, const Camera& camera, float aspect)
{
    const glm::vec3 half = sensor.values->vec3("size") / 2.F;
    const glm::vec3 center = sensor.values->vec3("center");
    const glm::mat4 viewer = glm::inverse(sensor.world) * glm::dmat4(camera.toWorld);
    if (!isEnabled(sensor))
        return {};
    if (sensor.node->is(SensorKind::Proximity))
        return {half.x * half.y * half.z > 0 &&
                    glm::all(glm::lessThanEqual(glm::abs(glm::vec3(viewer[3]) - center), half)),
                viewer};
    constexpr float nearPlane = 0.125F;
    constexpr float farPlane = 1e5F;
    return {half != glm::vec3(0) && Box{center - half, center + half}.mayBeSeen(
                                        camera.projection(aspect, nearPlane, farPlane) * glm::inverse(viewer))};
}

} // namespace

void senseViewer(DrawList& list, Player& player, const Camera& camera, float aspect)
{
    // All sensors are read before any event is sent, since that may change the lists. A shared sensor is active if any
    // of its uses is.
    std::vector<std::pair<NodePtr, Reading>> readings;
    for (const std::uint32_t index : list.flat().sensors) {
        const Occurrence& sensor = list.flat().occurrences[index];
        if (sensor.node->is(SensorKind::Touch) || !player.values().has(*sensor.node))
            continue;
        const auto known = std::ranges::find(readings, sensor.node, [](const auto& entry) { return entry.first; });
        if (known == readings.end())
            readings.emplace_back(sensor.node, readingOf(sensor, camera, aspect));
        else if (!known->second.isActive)
            known->second = readingOf(sensor, camera, aspect);
    }
    for (const auto& [sensor, reading] : readings) {
        const Node& played = player.values().of(*sensor);
        if (played.flag("isActive") != reading.isActive) {
            player.sense(*sensor, "isActive", Value::ofBool(reading.isActive));
            player.sense(*sensor, reading.isActive ? Id("enterTime") : Id("exitTime"), Value::ofReal(player.time()));
        }
        if (!reading.isActive || !sensor->is(SensorKind::Proximity))
            continue;
        const auto report = [&, &node = *sensor](Id field, const Value& value) {
            if (played.stored(*node.field(field)) != value)
                player.sense(node, field, value);
        };
        report("position_changed", pointValue(reading.viewer[3]));
        report("orientation_changed", rotationValue(rotationOf(reading.viewer)));
    }
}

bool SensorDispatcher::isWanted() const
{
    const FlatScene& flat = m_list.flat();
    return m_player.state() == Player::State::Playing && std::ranges::any_of(flat.sensors, [&](std::uint32_t index) {
               return flat.occurrences[index].node->is(SensorKind::Touch);
           });
}

/// The enabled TouchSensors of the nearest group above the shape that has any.
std::vector<const Occurrence*> SensorDispatcher::sensorsOf(const Hit& hit) const
{
    const FlatScene& flat = m_list.flat();
    std::vector<const Occurrence*> found;
    for (std::uint32_t group = hit.item->occurrence; group != nowhere && found.empty();
         group = flat.occurrences[group].parent) {
        for (const std::uint32_t index : flat.sensors) {
            if (const Occurrence& sensor = flat.occurrences[index];
                sensor.parent == group && sensor.node->is(SensorKind::Touch) && isEnabled(sensor))
                found.push_back(&sensor);
        }
    }
    return found;
}

void SensorDispatcher::send(const std::vector<NodePtr>& sensors, Id field, const Value& value)
{
    for (const NodePtr& sensor : sensors)
        m_player.sense(*sensor, field, value);
}

bool SensorDispatcher::moveTo(const std::optional<Hit>& hit)
{
    std::vector<NodePtr> over;
    glm::mat4 toWorld(1);
    for (const Occurrence* sensor : hit ? sensorsOf(*hit) : std::vector<const Occurrence*>()) {
        if (!isPressed() || std::ranges::count(m_pressed, sensor->node) > 0)
            over.push_back(sensor->node);
        toWorld = sensor->world;
    }
    if (over != m_over) {
        m_player.catchUp();
        send(std::exchange(m_over, over), "isOver", Value::ofBool(false));
        send(m_over, "isOver", Value::ofBool(true));
    }
    if (hit && !over.empty()) {
        send(over, "hitPoint_changed", pointValue(glm::inverse(toWorld) * glm::vec4(hit->point, 1)));
        send(over, "hitNormal_changed", pointValue(unitOrZero(glm::transpose(glm::mat3(toWorld)) * hit->normal)));
        send(over, "hitTexCoord_changed", Value(Value::Reals{hit->textureCoordinate.x, hit->textureCoordinate.y}));
    }
    return !over.empty();
}

bool SensorDispatcher::press()
{
    m_player.catchUp();
    m_pressed = m_over;
    send(m_pressed, "isActive", Value::ofBool(true));
    return isPressed();
}

void SensorDispatcher::release()
{
    m_player.catchUp();
    send(std::exchange(m_pressed, {}), "isActive", Value::ofBool(false));
    send(m_over, "touchTime", Value::ofReal(m_player.time()));
}

} // namespace patina
