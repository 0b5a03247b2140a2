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

    /// Makes the appearance's first shader that compiles current. False if none does.
    bool use(const ResolvedAppearance& appearance, const Mesh& mesh, const LightingState& lightingState,
             const View& view, const glm::mat4& toEye, const glm::mat3& normalToEye);

    std::string logOf(const std::string& code, bool isFragment);

    /// The shaders that were wanted since the last call, and do not compile.
    Problems takeProblems();

private:
    struct Compiled {
        std::unique_ptr<Program> program;
        std::string log;
        bool readsLights = false;
        std::vector<std::pair<GLint, GLint>> idleUnits; ///< By location: the unit of each sampler while it is not set.
    };

    const Compiled& compile(const CustomShader& shader, const Mesh& mesh);
    void setUniform(const Program& program, const CustomShader::Uniform& uniform, GLuint& nextUnit);

    Gl& m_gl;
    TextureUnits& m_textures;
    std::map<std::string, Compiled> m_compiled; ///< By all of the source.
    std::map<const Node*, Problem> m_problems;
};

} // namespace patina
