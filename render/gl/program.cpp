#include "gl/program.h"

#include "schema/resource.h"
#include "schema/text.h"

#include <array>

namespace patina {
namespace {

constexpr GLsizei longestLog = 4096;

} // namespace

Program::Program(Gl& gl, const Sources& sources) : m_gl(gl), m_id(gl.glCreateProgram())
{
    std::string log = compile(GL_VERTEX_SHADER, sources.vertex) + compile(GL_FRAGMENT_SHADER, sources.fragment);
    if (!sources.geometry.empty())
        log += compile(GL_GEOMETRY_SHADER, sources.geometry);
    if (log.empty()) {
        for (const auto& [name, location] : sources.attributes)
            gl.glBindAttribLocation(m_id, location, name.c_str());
        gl.glLinkProgram(m_id);
        GLint linked = 0;
        gl.glGetProgramiv(m_id, GL_LINK_STATUS, &linked);
        if (linked)
            return;
        std::array<char, longestLog> text{};
        gl.glGetProgramInfoLog(m_id, longestLog, nullptr, text.data());
        log = concat("linking: ", text.data());
    }
    gl.glDeleteProgram(m_id);
    throw ShaderError(std::string(trimmed(log)));
}

Program::~Program()
{
    m_gl.glDeleteProgram(m_id);
}

std::string Program::compileLog(Gl& gl, GLenum stage, const std::string& source, GLuint program)
{
    const GLuint shader = gl.glCreateShader(stage);
    const char* text = source.c_str();
    gl.glShaderSource(shader, 1, &text, nullptr);
    gl.glCompileShader(shader);
    GLint compiled = 0;
    gl.glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    std::array<char, longestLog> log{};
    gl.glGetShaderInfoLog(shader, longestLog, nullptr, log.data());
    if (program != 0)
        gl.glAttachShader(program, shader);
    gl.glDeleteShader(shader); // It lasts as long as the program.
    return compiled ? "" : log[0] == 0 ? "it does not compile" : log.data();
}

std::string Program::compile(GLenum stage, const std::string& source)
{
    const std::string log = compileLog(m_gl, stage, source, m_id);
    const char* name = stage == GL_VERTEX_SHADER ? "vertex" : stage == GL_FRAGMENT_SHADER ? "fragment" : "geometry";
    return log.empty() ? log : concat(name, " shader: ", log);
}

std::string Program::source(std::initializer_list<std::string_view> files, std::string_view defines)
{
    std::string text = concat("#version 330 core\n", defines);
    for (const std::string_view file : files)
        text += readResource(concat("shaders/", file));
    return text;
}

GLenum Program::typeOf(const std::string& name) const
{
    const char* text = name.c_str();
    GLuint index = GL_INVALID_INDEX;
    m_gl.glGetUniformIndices(m_id, 1, &text, &index);
    GLint type = 0;
    if (index != GL_INVALID_INDEX)
        m_gl.glGetActiveUniformsiv(m_id, 1, &index, GL_UNIFORM_TYPE, &type);
    return static_cast<GLenum>(type);
}

GLint Program::cached(Name name)
{
    const auto [entry, isNew] = m_locations.try_emplace(name.id);
    if (isNew)
        entry->second = m_gl.glGetUniformLocation(m_id, name.text);
    return entry->second;
}

void Program::setArray(Name name, std::span<const glm::vec4> values)
{
    if (!values.empty())
        m_gl.glUniform4fv(cached(name), static_cast<GLsizei>(values.size()), &values[0].x);
}

void Program::setArray(Name name, std::span<const glm::mat4> values)
{
    if (!values.empty())
        m_gl.glUniformMatrix4fv(cached(name), static_cast<GLsizei>(values.size()), GL_FALSE, &values[0][0].x);
}

} // namespace patina
