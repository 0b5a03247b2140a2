#pragma once

#include "core/evaluate/camera.h"

namespace patina {

/// Moves a camera about a pivot that lies straight ahead of it. Points and shifts are in normalized device coordinates,
/// from -1 to 1 with y up.
class OrbitCamera {
public:
    const Camera& camera() const { return m_camera; }
    glm::vec3 pivot() const { return m_camera.position() + m_camera.forward() * m_distance; }
    float distance() const { return m_distance; }

    /// Takes over a camera, with the pivot as far ahead as `interest` is.
    void start(const Camera& camera, glm::vec3 interest);
    void frame(const Box& box);

    /// Turns about the world's up, or `freely` about the picture's, and about the picture's right, in radians.
    void orbit(glm::vec2 angles, bool freely = false);
    /// The same about the camera itself, stopping short of straight up and down.
    void look(glm::vec2 angles);
    /// Along the camera's right, the world's up and the camera's back.
    void fly(glm::vec3 by);
    /// Faces the pivot from another side.
    void lookAlong(glm::vec3 direction, glm::vec3 up);
    /// Switches the projection so that an object at the pivot keeps its size in the picture.
    void setParallel(bool parallel);
    void pan(glm::vec2 shift, float aspect);
    /// Keeps what is under `point` there; a factor below 1 goes closer. `target` is what that is, if anything.
    void zoom(float factor, glm::vec2 point, float aspect, std::optional<glm::vec3> target);

private:
    void move(glm::vec3 by) { m_camera.toWorld[3] += glm::vec4(by, 0); }

    Camera m_camera;
    float m_distance = 10;
};

} // namespace patina
