#include "render/gl/program.h"

#include "core/base/resource.h"
#include "core/base/text.h"
#include "core/base/translation.h"

#include <QRegularExpression>

#include <array>

namespace patina {
namespace {

constexpr GLsizei maxLog = 4096;

/// GLSL cannot name the parts of a source, and Mesa often leaves their numbers out of its messages. So the lines of the
/// third file count from 30001, and its #line has the file's name as a comment.
constexpr int linesPerFile = 10'000;

void appendFile(std::string& source, std::string_view file, int& fileCount)
{
    const int number = ++fileCount;
    const auto markLine = [&](int line) {
        source += concat("#line ", number * linesPerFile + line, " // ", file, '\n');
    };
    markLine(1);
    const std::string text = readResource(concat("shaders/", file));
    int lineNumber = 0;
    for (const std::string_view line : lines(text)) {
        ++lineNumber;
        if (line.starts_with("#include \"")) {
            appendFile(source, split(line, "\"").at(1), fileCount);
            markLine(lineNumber + 1);
        } else {
            source.append(line) += '\n';
        }
    }
}

/// Mesa writes a place as 0:12(5), NVIDIA as 0(12), and others as ERROR: 0:12.
std::string withFileNames(const std::string& log, const std::string& source)
{
    static const QRegularExpression place(R"(\b0(?::(\d+)|\((\d+)\)))");
    std::string named;
    for (const std::string_view line : lines(log)) {
        QString text = QString::fromUtf8(line.data(), std::ssize(line));
        const QRegularExpressionMatch found = place.match(text);
        const int number = (found.captured(1) + found.captured(2)).toInt();
        const std::string marker = concat("#line ", number - number % linesPerFile + 1, " // ");
        if (const std::size_t at = source.find(marker); at != std::string::npos) {
            const std::string_view file = lines(std::string_view(source).substr(at + marker.size())).front();
            text.replace(found.capturedStart(), found.capturedLength(),
                         QString::fromStdString(concat(file, ':', number % linesPerFile)));
        }
        named += text.toStdString() + '\n';
    }
    return named;
}

bool isSampler(GLenum type)
{
    return (type >= GL_SAMPLER_1D && type <= GL_SAMPLER_2D_RECT_SHADOW) ||
           (type >= GL_SAMPLER_1D_ARRAY && type <= GL_SAMPLER_CUBE_SHADOW) ||
           (type >= GL_INT_SAMPLER_1D && type <= GL_UNSIGNED_INT_SAMPLER_BUFFER) ||
           (type >= GL_SAMPLER_2D_MULTISAMPLE && type <= GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY);
}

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
        std::array<char, maxLog> text{};
        gl.glGetProgramInfoLog(m_id, maxLog, nullptr, text.data());
        log = trMessage("linking: %1", text.data());
    }
    gl.glDeleteProgram(m_id);
    throw ShaderError(std::string(trimmed(log)));
}

Program::~Program()
{
    if (m_gl.isCurrent())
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
    std::array<char, maxLog> log{};
    gl.glGetShaderInfoLog(shader, maxLog, nullptr, log.data());
    if (program != 0)
        gl.glAttachShader(program, shader);
    gl.glDeleteShader(shader); // It lasts as long as the program.
    return compiled ? "" : log[0] == 0 ? trMessage("it does not compile") : log.data();
}

std::string Program::compile(GLenum stage, const std::string& source)
{
    const std::string log = compileLog(m_gl, stage, source, m_id);
    if (log.empty())
        return {};
    const std::string named = withFileNames(log, source);
    switch (stage) {
    case GL_VERTEX_SHADER: return trMessage("vertex shader: %1", named);
    case GL_FRAGMENT_SHADER: return trMessage("fragment shader: %1", named);
    default: return trMessage("geometry shader: %1", named);
    }
}

std::string Program::source(const std::vector<std::string>& files, std::string_view defines)
{
    std::string text = concat("#version 330 core\n", defines);
    int fileCount = 0;
    appendFile(text, "shared/dialect.glsl", fileCount);
    for (const std::string& file : files)
        appendFile(text, file, fileCount);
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

std::vector<Program::Sampler> Program::samplers() const
{
    std::vector<Sampler> found;
    GLint count = 0;
    m_gl.glGetProgramiv(m_id, GL_ACTIVE_UNIFORMS, &count);
    for (GLuint index = 0; std::cmp_less(index, count); ++index) {
        std::array<char, 1024> name{};
        GLint length = 0;
        GLenum type = 0;
        m_gl.glGetActiveUniform(m_id, index, name.size(), nullptr, &length, &type, name.data());
        // An array is listed by its first element.
        const std::string first = name.data();
        for (int i = 0; i < length && isSampler(type); ++i)
            found.push_back({locate(i == 0 ? first : concat(first.substr(0, first.rfind('[')), '[', i, ']')), type});
    }
    return found;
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
