#include "core/light/tone_mapping.h"

#include "core/base/glsl.h"

namespace patina {

namespace glsl {
#include "resources/shaders/shared/tone_mapping.glsl"
}

float ToneMapping::gain() const
{
    return std::exp2(exposure);
}

glm::vec3 ToneMapping::apply(glm::vec3 color) const
{
    return glsl::toneMapped(color, gain(), static_cast<int>(curve));
}

} // namespace patina
