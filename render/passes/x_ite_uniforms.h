#pragma once

#include "core/evaluate/resolved_appearance.h"
#include "render/gl/program.h"
#include "render/passes/lighting_state.h"

namespace patina {

// The material, lights and fog of a shape, as X_ITE gives them to a scene's own shaders.

/// Adds the types and constants of X_ITE that the code uses but does not declare. The code's lines keep their numbers.
std::string withXiteDeclarations(const std::string& code);

// For these functions, the program must be in use.

void setXiteMaterial(Program& program, const ResolvedAppearance& appearance);
void setXiteLights(Gl& gl, Program& program, const LightingState& lightingState);
void setXiteFog(Program& program, const LightingState& lightingState);

} // namespace patina
