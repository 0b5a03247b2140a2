#include "core/exchange/vrml1/inventor_scene_nodes.h"

#include "core/base/text.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/geometry/decomposition.h"
#include "core/geometry/transforms.h"
#include "core/schema/value_parser.h"

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <numbers>

namespace patina {
namespace {

glm::dmat4 shiftBy(glm::dvec3 by)
{
    return glm::translate(glm::dmat4(1), by);
}

glm::dmat4 turnBy(glm::dvec4 rotation)
{
    const glm::dvec3 axis = rotation;
    return std::isnormal(glm::length(axis)) ? glm::rotate(glm::dmat4(1), rotation.w, axis) : glm::dmat4(1);
}

} // namespace

std::optional<glm::dmat4> inventorMatrix(const InventorNode& node)
{
    if (node.type == "MatrixTransform") {
        const Value::Reals& numbers = node.value("matrix").reals();
        return numbers.size() == 16 ? glm::make_mat4(numbers.data()) : glm::dmat4(1);
    }
    if (node.type == "RotationXYZ") {
        const std::string axis = node.word("axis", "X");
        return turnBy({axis == "X", axis == "Y", axis == "Z", node.real("angle", 0)});
    }
    if (!isAmong(node.type, "Rotation Scale Transform Translation"))
        return std::nullopt;
    const glm::dvec3 center = node.vec3("center", {});
    const glm::dmat4 axes = turnBy(node.rotation("scaleOrientation"));
    return shiftBy(node.vec3("translation", {}) + center) * turnBy(node.rotation("rotation")) *
           glm::scale(axes, node.vec3("scaleFactor", glm::dvec3(1))) * glm::transpose(axes) * shiftBy(-center);
}

NodePtr inventorCamera(const InventorNode& camera, const glm::dmat4& toWorld)
{
    const bool isParallel = camera.type == "OrthographicCamera";
    NodePtr viewpoint = Node::make(isParallel ? Id("OrthoViewpoint") : Id("Viewpoint"));
    viewpoint->setName(camera.name);
    viewpoint->set("description", Value::ofString(camera.name.empty() ? "Camera" : plainText(camera.name)));
    const glm::dmat4 pose =
        toWorld * shiftBy(camera.vec3("position", {0, 0, 1})) * turnBy(camera.rotation("orientation"));
    setUnlessDefault(*viewpoint, "position", vectorValue(pose[3]));
    setUnlessDefault(*viewpoint, "orientation", rotationValue(rotationOf(pose)));
    viewpoint->set("centerOfRotation", vectorValue(pose * glm::dvec4(0, 0, -camera.real("focalDistance", 5), 1)));
    const double half = std::abs(camera.real("height", 2)) / 2 * scaleOf(toWorld);
    if (isParallel)
        viewpoint->set("fieldOfView", floatsValue({-half, -half, half, half}));
    else if (const double angle = camera.real("heightAngle", 0); angle > 0 && angle < std::numbers::pi)
        viewpoint->set("fieldOfView", floatsValue({angle}));
    return viewpoint;
}

NodePtr inventorLight(const InventorNode& light, const glm::dmat4& toGroup)
{
    NodePtr made = Node::make(Id::of(light.type));
    made->setName(light.name);
    setUnlessDefault(*made, "on", Value::ofBool(light.word("on", "") != "FALSE" && light.real("on", 1) != 0));
    setUnlessDefault(*made, "intensity", floatsValue({std::max(light.real("intensity", 1), 0.0)}));
    setUnlessDefault(*made, "color", rgbValue(light.vec3("color", glm::dvec3(1))));
    setUnlessDefault(*made, "global", Value::ofBool(false));
    if (made->field("direction"))
        setUnlessDefault(*made, "direction", vectorValue(glm::dmat3(toGroup) * light.vec3("direction", {0, 0, -1})));
    if (made->field("location")) {
        made->set("location", vectorValue(toGroup * glm::dvec4(light.vec3("location", {0, 0, 1}), 1)));
        made->set("radius", floatsValue({endlessRange}));
    }
    if (made->is(LightKind::Spot)) {
        // The light falls off as the cosine to the power of 128 times the rate. X3D's ramp is half way down where that
        // is.
        const double cutOff = std::clamp(light.real("cutOffAngle", std::numbers::pi / 4), 0.001, 1.57);
        const double power = 128 * light.real("dropOffRate", 0);
        const double halfWay = power > 0 ? std::acos(std::pow(0.5, 1 / power)) : cutOff;
        const double end = std::clamp(2 * halfWay, 0.001, cutOff);
        made->set("cutOffAngle", floatsValue({end}));
        made->set("beamWidth", floatsValue({std::clamp(2 * halfWay - end, 0.001, end)}));
    }
    return made;
}

NodePtr inventorInfo(const InventorNode& info)
{
    const std::string text = info.word(info.type == "Label" ? "label" : "string", "");
    const ParsedValue color = parseValue(text, {BaseType::Color});
    if (info.name != "BackgroundColor" || !color.value)
        return info.name == "Title" ? worldInfoOf(plainText(text), {})
                                    : worldInfoOf(plainText(info.name), {plainText(text)});
    NodePtr background = Node::make("Background");
    background->set("skyColor", fractionsValue(color.value.reals()));
    return background;
}

} // namespace patina
