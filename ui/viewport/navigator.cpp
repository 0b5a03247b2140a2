#include "viewport/navigator.h"

#include <glm/gtc/matrix_transform.hpp>

namespace patina {

void Navigator::start(const Camera& camera, glm::vec3 interest)
{
    m_camera = camera;
    const float ahead = glm::dot(interest - camera.position(), camera.forward());
    const float away = glm::distance(interest, camera.position());
    m_distance = ahead > 0 ? ahead : away > 0 ? away : 1;
}

void Navigator::frame(const Box& box)
{
    if (!box.isEmpty())
        start(m_camera.framing(box), box.center());
}

void Navigator::orbit(glm::vec2 angles)
{
    const glm::vec3 center = pivot();
    const glm::mat4 turn = glm::rotate(glm::rotate(glm::translate(glm::mat4(1), center), angles.x, {0, 1, 0}), angles.y,
                                       glm::normalize(glm::vec3(m_camera.toWorld[0])));
    m_camera.toWorld = glm::translate(turn, -center) * m_camera.toWorld;
}

void Navigator::pan(glm::vec2 shift, float aspect)
{
    const glm::vec4 window = m_camera.window(aspect, m_distance / glm::length(glm::vec3(m_camera.toWorld[2])));
    move(m_camera.toWorld * glm::vec4(-shift * glm::vec2(window.z - window.x, window.w - window.y) / 2.F, 0, 0));
}

void Navigator::zoom(float factor, glm::vec2 point, float aspect, std::optional<glm::vec3> target)
{
    const Ray ray = m_camera.rayThrough(point, aspect);
    if (m_camera.parallel) {
        *m_camera.parallel *= factor;
        move(ray.origin - m_camera.rayThrough(point, aspect).origin);
        return;
    }
    // Going by what is under the pointer slows the approach to it, and never passes through it.
    const float along = glm::dot(ray.direction, m_camera.forward());
    const float reach = target ? glm::distance(*target, ray.origin) : m_distance / along;
    move(ray.direction * reach * (1 - factor));
    m_distance = std::max(reach * along * factor, 1e-20F);
}

} // namespace patina
