#include "core/exchange/gltf/reader/gltf_lights_and_cameras.h"

#include "core/base/translation.h"
#include "core/exchange/gltf/gltf_conventions.h"

#include <numbers>

namespace patina {

NodePtr lightOf(const QJsonValue& light, double scale)
{
    const QString type = light["type"].toString();
    if (type != "directional" && type != "point" && type != "spot")
        throw GltfPartError(trMessage("its light is missing, or of an unknown type"));
    NodePtr node = Node::make(type == "spot"    ? Id("SpotLight")
                              : type == "point" ? Id("PointLight")
                                                : Id("DirectionalLight"));
    node->setName(light["name"].toString().toStdString());
    setUnlessDefault(*node, "color", rgbValue(numbersOf(light["color"], glm::dvec4(1))));
    setUnlessDefault(*node, "intensity", floatsValue({std::max(light["intensity"].toDouble(1), 0.0)}));
    setUnlessDefault(*node, "global", Value::ofBool(true));
    if (type == "directional")
        return node;
    const double range = light["range"].toDouble();
    setFalloff(*node, {0, 0, 1}, range > 0 ? range : endlessRange, scale);
    if (type == "spot") {
        const double outer =
            std::clamp(light["spot"]["outerConeAngle"].toDouble(std::numbers::pi / 4), 0.001, 1.570796);
        node->set("cutOffAngle", floatsValue({outer}));
        node->set("beamWidth", floatsValue({std::clamp(light["spot"]["innerConeAngle"].toDouble(), 0.001, outer)}));
    }
    return node;
}

NodePtr viewpointOf(const tinygltf::Camera& camera, const std::string& nodeName, double scale)
{
    const bool isParallel = camera.type == "orthographic";
    NodePtr viewpoint = Node::make(isParallel ? Id("OrthoViewpoint") : Id("Viewpoint"));
    const std::string& name = camera.name.empty() ? nodeName : camera.name;
    viewpoint->set("description", Value::ofString(name.empty() ? "Camera" : plainText(name)));
    viewpoint->set("position", floatsValue({0, 0, 0}));
    if (isParallel) {
        const glm::dvec2 half = glm::abs(glm::dvec2(camera.orthographic.xmag, camera.orthographic.ymag)) / scale;
        if (half.x > 0 && half.y > 0)
            viewpoint->set("fieldOfView", floatsValue({-half.x, -half.y, half.x, half.y}));
    } else {
        // X3D's angle is across the picture's shorter side.
        const double aspect = camera.perspective.aspectRatio;
        const double upright = camera.perspective.yfov;
        const double angle = aspect > 0 && aspect < 1 ? 2 * std::atan(aspect * std::tan(upright / 2)) : upright;
        viewpoint->set("fieldOfView", floatsValue({std::clamp(angle, 0.001, 3.14)}));
    }
    const double nearest = isParallel ? camera.orthographic.znear : camera.perspective.znear;
    const double farthest = isParallel ? camera.orthographic.zfar : camera.perspective.zfar;
    if (nearest > 0)
        viewpoint->set("nearDistance", floatsValue({nearest / scale}));
    if (farthest > std::max(nearest, 0.0))
        viewpoint->set("farDistance", floatsValue({farthest / scale}));
    return viewpoint;
}

} // namespace patina
