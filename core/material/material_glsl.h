#pragma once

#include "core/material/material_table.h"

namespace patina {

// The GLSL that is made from the material table.

/// The parts of a material that have a GLSL file, in the order in which they act: from the inside out.
using ShadedParts = std::vector<const MaterialPart*>;

/// The constants and macros that surface.glsl, texture_stages.glsl and physical_sum.glsl use.
std::string materialDefines(const ShadedParts& parts);
std::string glslFileOf(const MaterialPart& part);

/// A semicolon, followed by the statements that apply a texture stage's `texel` to `surface`, as its slot says.
std::string stageStatements(const TextureSlot& slot, std::size_t stage);

} // namespace patina
