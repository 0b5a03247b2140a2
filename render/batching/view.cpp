#include "render/batching/view.h"

#include <glm/gtc/matrix_transform.hpp>

#include <array>

namespace patina {

glm::mat4 towardsCubeSide(std::size_t side)
{
    constexpr std::array<glm::vec3, 6> forwards{{{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, -1}, {0, 0, 1}}};
    const glm::vec3 forward = forwards.at(side);
    return glm::lookAt(glm::vec3(0), forward, forward.y == 0 ? glm::vec3(0, 1, 0) : glm::vec3(0, 0, forward.y));
}

} // namespace patina
