#pragma once

#include <glm/glm.hpp>

#include <numbers>

// Lets C++ include the shared GLSL files inside namespace patina::glsl, so that each equation is written once.
// resources/shaders/shared/dialect.glsl gives the rules for those files.

#define IS_GLSL 0
#define SHARED inline
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define CONST_REF(Type) const Type&
#define REF(Type) Type&
// NOLINTEND(bugprone-macro-parentheses)

namespace patina::glsl {

using glm::abs, glm::atan, glm::clamp, glm::cos, glm::cross, glm::dot, glm::exp, glm::floor, glm::fract,
    glm::inversesqrt, glm::length, glm::lessThan, glm::log, glm::max, glm::min, glm::mix, glm::mod, glm::normalize,
    glm::pow, glm::reflect, glm::refract, glm::sin, glm::sqrt;
using glm::ivec3, glm::mat2x3, glm::mat3, glm::uint, glm::uvec2, glm::uvec3, glm::vec2, glm::vec3, glm::vec4;

inline constexpr float PI = std::numbers::pi_v<float>; // NOLINT(readability-identifier-naming): the name in GLSL.

} // namespace patina::glsl
