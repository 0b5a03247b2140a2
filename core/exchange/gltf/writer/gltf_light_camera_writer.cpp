#include "core/exchange/gltf/writer/gltf_light_camera_writer.h"

#include "core/base/translation.h"
#include "core/exchange/shared/imported_scene.h"

#include <QJsonDocument>

#include <numbers>

namespace patina {
namespace {

bool shines(const Occurrence& light)
{
    return !light.hidden && !light.otherLevel && light.values->flag("on") && light.values->real("intensity") > 0;
}

bool fallsOffAsSquare(const Node& light)
{
    const glm::vec3 terms = light.vec3("attenuation");
    return terms.x == 0 && terms.y == 0 && terms.z > 0;
}

} // namespace

glm::dquat quaternionOf(glm::dvec4 rotation)
{
    const glm::dvec3 axis(rotation);
    return std::isnormal(glm::length(axis)) && std::isfinite(rotation.w)
               ? glm::angleAxis(rotation.w, glm::normalize(axis))
               : glm::dquat(1, 0, 0, 0);
}

void setRotation(QJsonObject& node, glm::dquat turn)
{
    if (turn != glm::dquat(1, 0, 0, 0))
        node["rotation"] = jsonList(glm::dvec4(turn.x, turn.y, turn.z, turn.w));
}

GltfLightCameraWriter::GltfLightCameraWriter(EvaluatedScene& scene, GltfBuilder& builder, ExportLosses& losses)
    : m_builder(builder), m_losses(losses), m_bounds(scene.bounds())
{
    const FlatScene& flat = scene.flat();
    const auto countOf = [&](Shading shading) {
        return std::ranges::count(flat.items, shading,
                                  [](const DrawItem& item) { return item.appearance->get().shading; });
    };
    m_isPhong = countOf(Shading::Phong) > countOf(Shading::Physical);
    // The headlight is not written, but a viewer's own light stands in for it.
    const Occurrence* navigation = scene.bindings().bound("NavigationInfo");
    double total = !navigation || navigation->values->flag("headlight") ? 1 : 0;
    for (const Scope& scope : flat.scopes) {
        for (const std::uint32_t index : scope.lights) {
            const Occurrence& light = flat.occurrences[index];
            if (light.values->real("ambientIntensity") > 0)
                losses.insert(trMessage("ambient light is left out, because glTF has none"));
            if (!shines(light))
                continue;
            const auto [intensity, share] = strengthOf(light);
            total += intensity * share;
            const auto [first, end] = flat.itemRange(light.parent);
            if (&scope != &flat.scopes.front() && end - first < flat.items.size())
                losses.insert(trMessage("in glTF every light shines on the whole scene"));
        }
    }
    // Phong shows colour times light directly. A physical surface spreads 96% of the light over pi, and the result is
    // then encoded as sRGB. This gain keeps a surface that faces the lights as bright as it was.
    total = std::clamp(total, 0.05, 1.0);
    m_gain = m_isPhong ? std::numbers::pi / 0.96 * toLinear(total) / total : 1;
}

std::pair<double, double> GltfLightCameraWriter::strengthOf(const Occurrence& light) const
{
    const Node& node = *light.values;
    const double intensity = node.real("intensity");
    if (node.is(LightKind::Directional))
        return {intensity, 1};
    const glm::vec3 at = light.world * glm::dvec4(node.vec3("location"), 1);
    const double distance =
        m_bounds.isEmpty() ? 1 : std::max({glm::distance(at, m_bounds.center()), m_bounds.radius() / 2, 1e-6F});
    const double own = distance / scaleOf(light.world);
    const double divisor = glm::dot(glm::dvec3(node.vec3("attenuation")), glm::dvec3(1, own, own * own));
    return {intensity * distance * distance / (fallsOffAsSquare(node) ? divisor : std::max(divisor, 1.0)),
            1 / (distance * distance)};
}

std::optional<QJsonObject> GltfLightCameraWriter::nodeOf(const Occurrence& occurrence)
{
    const NodeType& type = occurrence.node->type();
    if (type.isDrawnAs(NodeRole::Viewpoint))
        return cameraNode(occurrence);
    if (type.isDrawnAs(NodeRole::Light) && !type.is(LightKind::Environment) && shines(occurrence))
        return lightNode(occurrence);
    return std::nullopt;
}

QJsonObject GltfLightCameraWriter::lightNode(const Occurrence& occurrence)
{
    const Node& given = *occurrence.values;
    const glm::dvec3 color = glm::clamp(given.vec3("color"), 0.F, 1.F);
    QJsonObject light{{"type", given.is(LightKind::Spot)    ? "spot"
                               : given.is(LightKind::Point) ? "point"
                                                            : "directional"},
                      {"color", jsonList(m_isPhong ? glm::min(inLinear(color), 1.0) : color)},
                      {"intensity", shortestFloat(roundedToDigits(6, strengthOf(occurrence).first * m_gain))}};
    if (!given.name().empty())
        light["name"] = QString::fromStdString(given.name());
    QJsonObject node;
    if (given.field("location")) {
        if (given.vec3("location") != glm::vec3(0))
            node["translation"] = jsonList(given.vec3("location"));
        if (const double range = given.real("radius") * scaleOf(occurrence.world); range < endlessRange / 2)
            light["range"] = shortestFloat(std::max(range, 1e-6));
        if (!fallsOffAsSquare(given))
            m_losses.insert(trMessage("glTF's lights fade with the square of the distance, so their brightness is "
                                      "matched only at the middle of the scene"));
    }
    if (given.is(LightKind::Spot)) {
        const double outer = std::clamp<double>(given.real("cutOffAngle"), 0.001, 1.57);
        light["spot"] = QJsonObject{
            {"outerConeAngle", shortestFloat(outer)},
            {"innerConeAngle", shortestFloat(std::clamp<double>(given.real("beamWidth"), 0, outer * 0.999))}};
    }
    if (const glm::dvec3 direction = given.vec3("direction"); std::isnormal(glm::length(direction)))
        setRotation(node, glm::dquat(glm::dvec3(0, 0, -1), glm::normalize(direction)));
    const auto [entry, isNew] =
        m_lightNumbers.try_emplace(QJsonDocument(light).toJson(QJsonDocument::Compact), m_lights.size());
    if (isNew)
        m_lights << light;
    m_builder.set(node, "extensions/KHR_lights_punctual/light", entry->second);
    return node;
}

QJsonObject GltfLightCameraWriter::cameraNode(const Occurrence& occurrence)
{
    const Node& given = *occurrence.values;
    const Camera camera = Camera::of(given, occurrence.world);
    const double scale = scaleOf(occurrence.world);
    // glTF must be told where to clip, which X3D leaves to the browser.
    const double measured = glm::distance(camera.position(), m_bounds.center()) + m_bounds.radius();
    const double reach = m_bounds.isEmpty() || !std::isnormal(measured) ? 1000 : measured;
    const double nearest = camera.nearDistance > 0 ? camera.nearDistance * scale : roundedToDigits(1, reach / 1000);
    const bool hasEnd = camera.farDistance * scale > 1.001 * nearest;
    QJsonObject lens{{"znear", shortestFloat(nearest)}};
    if (hasEnd || camera.parallel)
        lens["zfar"] = shortestFloat(hasEnd ? camera.farDistance * scale : nearest + 2 * reach);
    if (camera.parallel) {
        lens["xmag"] = shortestFloat(std::max((camera.parallel->z - camera.parallel->x) / 2 * scale, 1e-6));
        lens["ymag"] = shortestFloat(std::max((camera.parallel->w - camera.parallel->y) / 2 * scale, 1e-6));
    } else {
        lens["yfov"] = shortestFloat(camera.fieldOfView);
    }
    const QString type = camera.parallel ? "orthographic" : "perspective";
    QJsonObject json{{"type", type}, {type, lens}};
    if (!given.string("description").empty())
        json["name"] = QString::fromStdString(given.string("description"));
    QJsonObject node{{"camera", m_builder.addOnce("cameras", json)}};
    if (given.vec3("position") != glm::vec3(0))
        node["translation"] = jsonList(given.vec3("position"));
    setRotation(node, quaternionOf(given.vec4("orientation")));
    return node;
}

} // namespace patina
