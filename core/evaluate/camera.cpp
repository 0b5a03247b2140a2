#include "core/evaluate/camera.h"

#include "core/geometry/transforms.h"

#include <glm/gtc/matrix_transform.hpp>

namespace patina {

Camera Camera::of(const Node& viewpoint, const glm::mat4& parentToWorld)
{
    Camera camera;
    const glm::mat4 toWorld =
        glm::translate(parentToWorld, viewpoint.vec3("position")) * rotationMatrix(viewpoint.vec4("orientation"));
    if (glm::determinant(toWorld) != 0)
        camera.toWorld = toWorld;
    const glm::vec4 field = viewpoint.vec4("fieldOfView");
    if (viewpoint.has(TypeTrait::Parallel))
        camera.parallel = field.z > field.x && field.w > field.y ? field : glm::vec4(-1, -1, 1, 1);
    else if (field.x > 0 && field.x < std::numbers::pi_v<float>)
        camera.fieldOfView = field.x;
    camera.nearDistance = viewpoint.real("nearDistance");
    camera.farDistance = viewpoint.real("farDistance");
    return camera;
}

glm::vec4 Camera::window(float aspect, float distance) const
{
    const glm::vec4 least = parallel.value_or(glm::vec4(-1, -1, 1, 1) * distance * std::tan(fieldOfView / 2));
    const glm::vec2 center(least.x + least.z, least.y + least.w);
    const glm::vec2 size = glm::vec2(aspect, 1) * std::max((least.z - least.x) / aspect, least.w - least.y);
    return glm::vec4(center - size, center + size) / 2.F;
}

glm::mat4 Camera::projection(float aspect, float nearPlane, float farPlane) const
{
    const glm::vec4 w = window(aspect, nearPlane);
    return parallel ? glm::ortho(w.x, w.z, w.y, w.w, nearPlane, farPlane)
                    : glm::frustum(w.x, w.z, w.y, w.w, nearPlane, farPlane);
}

Ray Camera::rayThrough(glm::vec2 point, float aspect) const
{
    const glm::vec4 w = window(aspect, 1);
    const glm::vec2 at = glm::mix(glm::vec2(w.x, w.y), glm::vec2(w.z, w.w), point / 2.F + 0.5F);
    if (parallel)
        return {toWorld * glm::vec4(at, 0, 1), forward()};
    return {position(), glm::normalize(glm::vec3(toWorld * glm::vec4(at, -1, 0)))};
}

Camera Camera::framing(const Box& box) const
{
    if (box.isEmpty())
        return *this;
    const float radius = box.radius() > 0 ? box.radius() : 1;
    Camera camera{glm::mat4(rotationOf(toWorld)), fieldOfView};
    camera.toWorld[3] = glm::vec4(box.center() - camera.forward() * radius / std::sin(fieldOfView / 2), 1);
    if (parallel)
        camera.parallel = glm::vec4(-1, -1, 1, 1) * radius;
    return camera;
}

} // namespace patina
