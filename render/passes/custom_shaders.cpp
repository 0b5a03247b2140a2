#include "render/passes/custom_shaders.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/geometry/transforms.h"
#include "render/gl/debug_output.h"
#include "render/gl/mesh_buffers.h"
#include "render/passes/x_ite_uniforms.h"

#include <utility>

namespace patina {
namespace {

/// Shaders for the web state no version for GLSL ES 1.0, which desktop drivers take too.
std::string completedShader(const std::string& code)
{
    const bool hasVersion = code.find("#version") != std::string::npos;
    return (hasVersion ? "" : "#version 100\nprecision highp float;\n#line 1\n") + withXiteDeclarations(code);
}

/// The standard passes a rotation as its four numbers, and X_ITE as a matrix.
std::vector<float> asMatrices(const std::vector<float>& rotations)
{
    std::vector<float> matrices;
    for (std::size_t i = 0; i < rotations.size(); i += 4) {
        const glm::mat4 turn = rotationMatrix({rotations[i], rotations[i + 1], rotations[i + 2], rotations[i + 3]});
        for (int n = 0; n < 9; ++n)
            matrices.push_back(turn[n / 3][n % 3]);
    }
    return matrices;
}

/// All samplers start on unit 0, and OpenGL refuses to draw while two of different types share a unit. So each type
/// gets an empty unit, above the 16 that Patina binds; OpenGL 3.3 has at least 48.
std::vector<std::pair<GLint, GLint>> idleUnitsOf(const Program& program)
{
    constexpr GLint firstIdleUnit = 16;
    std::map<GLenum, GLint> byType;
    std::vector<std::pair<GLint, GLint>> units;
    for (const auto& [location, type] : program.samplers())
        units.emplace_back(location,
                           byType.try_emplace(type, firstIdleUnit + static_cast<GLint>(byType.size())).first->second);
    return units;
}

} // namespace

const CustomShaders::Compiled& CustomShaders::compile(const CustomShader& shader, const Mesh& mesh)
{
    std::string key = concat(shader.vertex, '\0', shader.fragment);
    for (const ShaderAttribute& own : mesh.shaderAttributes)
        key += concat('\0', own.name);
    const auto [entry, isNew] = m_compiled.try_emplace(key);
    if (!isNew)
        return entry->second;

    Program::Sources sources{completedShader(shader.vertex), completedShader(shader.fragment)};
    sources.attributes = {{"x3d_Vertex", attribute::position},
                          {"x3d_Normal", attribute::normal},
                          {"x3d_Color", attribute::color},
                          {"x3d_Tangent", attribute::tangent},
                          {"x3d_FogDepth", attribute::fogDepth}};
    for (GLuint i = 0; i < attribute::textureCount; ++i)
        sources.attributes.emplace_back(concat("x3d_TexCoord", i), attribute::firstTexture + i);
    for (GLuint i = 0; i < mesh.shaderAttributes.size() && i < attribute::customCount; ++i)
        sources.attributes.emplace_back(mesh.shaderAttributes[i].name, attribute::firstCustom + i);
    try {
        if (shader.vertex.empty() || shader.fragment.empty())
            throw ShaderError(trMessage("it needs both a VERTEX and a FRAGMENT part"));
        entry->second.program = std::make_unique<Program>(m_gl, sources);
        entry->second.readsLights = key.find("x3d_LightSource") != std::string::npos;
        entry->second.idleUnits = idleUnitsOf(*entry->second.program);
    } catch (const ShaderError& error) {
        entry->second.log = error.what();
    }
    return entry->second;
}

bool CustomShaders::use(const ResolvedAppearance& appearance, const Mesh& mesh, const LightingState& lightingState,
                        const View& view, const glm::mat4& toEye, const glm::mat3& normalToEye)
{
    const GlMessageMute mute;
    for (const CustomShader& shader : appearance.shaders) {
        const Compiled& compiled = compile(shader, mesh);
        if (!compiled.program) {
            if (!m_problems.contains(shader.node.get()))
                m_problems.emplace(shader.node.get(),
                                   Problem(Severity::Error, ProblemCode::BadShader,
                                           trMessage("ComposedShader cannot be used: %1", compiled.log),
                                           ProblemPlace::of(*shader.node)));
            continue;
        }
        Program& program = *compiled.program;
        program.use();
        for (const auto& [location, idleUnit] : compiled.idleUnits)
            m_gl.glUniform1i(location, idleUnit);
        program.set("x3d_ProjectionMatrix", view.projection);
        program.set("x3d_ModelViewMatrix", toEye);
        program.set("x3d_NormalMatrix", normalToEye);
        program.set("x3d_ViewMatrix", view.toEye);
        program.set("x3d_CameraSpaceMatrix", glm::inverse(view.toEye));
        program.set("x3d_Viewport", glm::ivec4(0, 0, view.size));
        setXiteMaterial(program, appearance);
        setXiteFog(program, lightingState);
        if (compiled.readsLights)
            setXiteLights(m_gl, program, lightingState);

        GLuint unit = 0;
        std::vector<glm::mat4> transforms;
        for (const TextureStage& stage : appearance.stages) {
            if (stage.slot->use != TextureSlot::Use::Color)
                continue;
            m_textures.bind(unit, stage.texture, false);
            m_gl.glUniform1i(
                program.locate(concat(stage.texture.isCube() ? "x3d_TextureCube[" : "x3d_Texture2D[", unit, ']')),
                static_cast<GLint>(unit));
            transforms.push_back(stage.transform);
            ++unit;
        }
        program.set("x3d_NumTextures", static_cast<int>(unit));
        transforms.resize(std::max<std::size_t>(transforms.size(), 1), glm::mat4(1));
        program.setArray("x3d_TextureMatrix", transforms);
        for (const CustomShader::Uniform& uniform : shader.uniforms)
            setUniform(program, uniform, unit);
        return true;
    }
    return false;
}

/// 19775-1, annex I.5.
void CustomShaders::setUniform(const Program& program, const CustomShader::Uniform& uniform, GLuint& nextUnit)
{
    const GLint location = program.locate(uniform.name);
    Value::Integers integers = uniform.value.integers();
    for (const Texture& texture : uniform.textures) {
        if (nextUnit < maxTextures) {
            m_textures.bind(nextUnit, texture, false);
            integers.push_back(static_cast<GLint>(nextUnit++));
        }
    }
    if (!integers.empty())
        m_gl.glUniform1iv(location, static_cast<GLsizei>(integers.size()), integers.data());

    std::vector<float> reals(uniform.value.reals().begin(), uniform.value.reals().end());
    std::size_t width = uniform.type.width();
    const auto count = static_cast<GLsizei>(reals.size() / width);
    if (uniform.type.base == BaseType::Rotation && program.typeOf(uniform.name) == GL_FLOAT_MAT3) {
        reals = asMatrices(reals);
        width = 9;
    }
    switch (count > 0 ? width : 0) {
    case 1: m_gl.glUniform1fv(location, count, reals.data()); break;
    case 2: m_gl.glUniform2fv(location, count, reals.data()); break;
    case 3: m_gl.glUniform3fv(location, count, reals.data()); break;
    case 4: m_gl.glUniform4fv(location, count, reals.data()); break;
    case 9: m_gl.glUniformMatrix3fv(location, count, GL_FALSE, reals.data()); break;
    case 16: m_gl.glUniformMatrix4fv(location, count, GL_FALSE, reals.data()); break;
    default: break;
    }
}

std::string CustomShaders::logOf(const std::string& code, bool isFragment)
{
    const GlMessageMute mute;
    return Program::compileLog(m_gl, isFragment ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER, completedShader(code));
}

Problems CustomShaders::takeProblems()
{
    Problems problems;
    for (auto& [node, problem] : std::exchange(m_problems, {}))
        problems.push_back(std::move(problem));
    return problems;
}

} // namespace patina
