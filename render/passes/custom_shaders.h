#pragma once

#include "geometry/mesh.h"
#include "gl/program.h"
#include "gl/texture_units.h"
#include "list/look.h"
#include "passes/view.h"

#include <map>

namespace patina {

/// The programs of a scene's ComposedShaders. They see the matrices and vertex data by X_ITE's names.
class CustomShaders {
public:
    CustomShaders(Gl& gl, TextureUnits& textures) : m_gl(gl), m_textures(textures) {}

    /// Makes the look's first shader that compiles current. False if none does.
    bool use(const Look& look, const Mesh& mesh, const View& view, const glm::mat4& toEye,
             const glm::mat3& normalToEye);

    std::string logOf(const std::string& code, bool isFragment);

    /// The shaders that were wanted since the last call, and do not compile.
    Problems takeProblems();

private:
    struct Compiled {
        std::unique_ptr<Program> program;
        std::string log;
    };

    const Compiled& compile(const CustomShader& shader, const Mesh& mesh);
    void setUniform(const Program& program, const CustomShader::Uniform& uniform, GLuint& nextUnit);

    Gl& m_gl;
    TextureUnits& m_textures;
    std::map<std::string, Compiled> m_compiled; ///< By all of the source.
    std::map<const Node*, Problem> m_problems;
};

} // namespace patina
