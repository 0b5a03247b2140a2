#pragma once

#include "core/evaluate/resolved_appearance.h"
#include "render/gl/program.h"
#include "render/passes/lighting_state.h"

namespace patina {

// The material, lights and fog of a shape, as X_ITE gives them to a scene's own shaders.

/// The code, with those of X_ITE's types and constants that it uses and does not declare. Its lines keep their numbers.
std::string withXiteDeclarations(const std::string& code);

// Each is for the program that is in use.

void setXiteMaterial(Program& program, const ResolvedAppearance& appearance);
void setXiteLights(Gl& gl, Program& program, const LightingState& lightingState);
void setXiteFog(Program& program, const LightingState& lightingState);

} // namespace patina
