#pragma once

#include "core/evaluate/resolved_appearance.h"
#include "core/geometry/mesh.h"
#include "render/batching/view.h"
#include "render/gl/program.h"
#include "render/gl/texture_units.h"
#include "render/passes/lighting_state.h"

#include <map>

namespace patina {

/// The programs of a scene's ComposedShaders. They see the matrices, vertex data, material, lights and fog by X_ITE's
/// names.
class CustomShaders {
public:
    CustomShaders(Gl& gl, TextureUnits& textures) : m_gl(gl), m_textures(textures) {}

    /// Uses the first of the appearance's shaders that compiles. Returns false if none does.
    bool use(const ResolvedAppearance& appearance, const Mesh& mesh, const LightingState& lightingState,
             const View& view, const glm::mat4& toEye, const glm::mat3& normalToEye);

    std::string logOf(const std::string& code, bool isFragment);

    /// A problem for each shader that `use` could not compile since the last call.
    Problems takeProblems();

private:
    struct Compiled {
        std::unique_ptr<Program> program;
        std::string log;
        bool readsLights = false;
        std::vector<std::pair<GLint, GLint>> idleUnits; ///< Each sampler's location, and its unit while it is not set.
    };

    const Compiled& compile(const CustomShader& shader, const Mesh& mesh);
    void setUniform(const Program& program, const CustomShader::Uniform& uniform, GLuint& nextUnit);

    Gl& m_gl;
    TextureUnits& m_textures;
    std::map<std::string, Compiled> m_compiled; ///< The key is the whole source.
    std::map<const Node*, Problem> m_problems;
};

} // namespace patina
