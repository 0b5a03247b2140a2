#include "ui/viewport/camera/orbit_camera.h"

#include "core/geometry/transforms.h"

#include <glm/gtc/matrix_transform.hpp>

namespace patina {

void OrbitCamera::start(const Camera& camera, glm::vec3 interest)
{
    m_camera = camera;
    const float ahead = glm::dot(interest - camera.position(), camera.forward());
    const float away = glm::distance(interest, camera.position());
    m_distance = ahead > 0 ? ahead : away > 0 ? away : 1;
}

void OrbitCamera::frame(const Box& box)
{
    if (!box.isEmpty())
        start(m_camera.framing(box), box.center());
}

void OrbitCamera::orbit(glm::vec2 angles, bool freely)
{
    const glm::vec3 up = freely ? glm::normalize(glm::vec3(m_camera.toWorld[1])) : glm::vec3(0, 1, 0);
    const glm::vec3 center = pivot();
    const glm::mat4 turn = glm::rotate(glm::rotate(glm::translate(glm::mat4(1), center), angles.x, up), angles.y,
                                       glm::normalize(glm::vec3(m_camera.toWorld[0])));
    m_camera.toWorld = glm::translate(turn, -center) * m_camera.toWorld;
}

void OrbitCamera::look(glm::vec2 angles)
{
    constexpr float steepest = 1.55F;
    const glm::vec4 position = m_camera.toWorld[3];
    const float pitch = std::asin(glm::clamp(m_camera.forward().y, -1.F, 1.F));
    orbit({angles.x, glm::clamp(pitch + angles.y, -steepest, steepest) - pitch});
    m_camera.toWorld[3] = position;
}

void OrbitCamera::fly(glm::vec3 by)
{
    move(rotationOf(m_camera.toWorld) * glm::vec3(by.x, 0, by.z) + glm::vec3(0, by.y, 0));
}

void OrbitCamera::lookAlong(glm::vec3 direction, glm::vec3 up)
{
    const glm::vec3 center = pivot();
    m_camera.toWorld = glm::inverse(glm::lookAt(center - direction * m_distance, center, up));
}

void OrbitCamera::setParallel(bool parallel)
{
    const float slope = std::tan(m_camera.fieldOfView / 2);
    if (parallel && !m_camera.parallel) {
        m_camera.parallel = glm::vec4(-1, -1, 1, 1) * m_distance * slope / glm::length(glm::vec3(m_camera.toWorld[0]));
    } else if (!parallel && m_camera.parallel) {
        const float distance =
            (m_camera.parallel->w - m_camera.parallel->y) / 2 * glm::length(glm::vec3(m_camera.toWorld[0])) / slope;
        move(m_camera.forward() * (m_distance - distance));
        m_distance = distance;
        m_camera.parallel.reset();
    }
}

void OrbitCamera::pan(glm::vec2 shift, float aspect)
{
    const glm::vec4 window = m_camera.window(aspect, m_distance / glm::length(glm::vec3(m_camera.toWorld[2])));
    move(m_camera.toWorld * glm::vec4(-shift * glm::vec2(window.z - window.x, window.w - window.y) / 2.F, 0, 0));
}

void OrbitCamera::zoom(float factor, glm::vec2 point, float aspect, std::optional<glm::vec3> target)
{
    const Ray ray = m_camera.rayThrough(point, aspect);
    if (m_camera.parallel) {
        *m_camera.parallel *= factor;
        move(ray.origin - m_camera.rayThrough(point, aspect).origin);
        return;
    }
    // The step is a share of the distance to the target, so the camera slows down near it and never passes through.
    const float along = glm::dot(ray.direction, m_camera.forward());
    const float reach = target ? glm::distance(*target, ray.origin) : m_distance / along;
    move(ray.direction * reach * (1 - factor));
    m_distance = std::max(reach * along * factor, 1e-20F);
}

} // namespace patina
