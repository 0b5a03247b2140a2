#pragma once

#include "core/base/hash.h"
#include "render/gl/gl.h"

#include <glm/glm.hpp>

#include <span>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <vector>

namespace patina {

/// A program that does not compile or link; the text is the driver's log.
class ShaderError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

class Program {
public:
    struct Sources {
        std::string vertex;
        std::string fragment;
        std::string geometry = {};
        std::vector<std::pair<std::string, GLuint>> attributes = {}; ///< For sources that state no locations.
    };

    /// A uniform's name with its hash, so that OpenGL is asked for its location only once.
    struct Name {
        consteval Name(const char* name) : text(name), id(hashOf(name)) {}

        const char* text;
        std::uint64_t id;
    };

    /// Throws ShaderError.
    Program(Gl& gl, const Sources& sources);
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;
    ~Program();

    /// Concatenates the version, some #defines and files of resources/shaders. A file may #include another.
    /// An error in the result is reported by its file and its line there.
    static std::string source(const std::vector<std::string>& files, std::string_view defines = {});

    /// Compiles a shader, and attaches it to `program` unless that is 0. Returns the driver's log if the source does
    /// not compile, and otherwise an empty string.
    static std::string compileLog(Gl& gl, GLenum stage, const std::string& source, GLuint program = 0);

    void use() const { m_gl.glUseProgram(m_id); }
    GLint locate(const std::string& name) const { return m_gl.glGetUniformLocation(m_id, name.c_str()); }

    /// A uniform's type, such as GL_FLOAT_MAT3, or 0 if the program does not use the uniform.
    GLenum typeOf(const std::string& name) const;

    struct Sampler {
        GLint location;
        GLenum type;
    };
    /// The samplers that the program uses. Each element of an array counts as one.
    std::vector<Sampler> samplers() const;

    void set(Name name, int value) { m_gl.glUniform1i(cached(name), value); }
    void set(Name name, float value) { m_gl.glUniform1f(cached(name), value); }
    void set(Name name, glm::vec2 value) { m_gl.glUniform2fv(cached(name), 1, &value.x); }
    void set(Name name, glm::vec3 value) { m_gl.glUniform3fv(cached(name), 1, &value.x); }
    void set(Name name, glm::vec4 value) { m_gl.glUniform4fv(cached(name), 1, &value.x); }
    void set(Name name, glm::ivec4 value) { m_gl.glUniform4iv(cached(name), 1, &value.x); }
    void set(Name name, const glm::mat3& value) { m_gl.glUniformMatrix3fv(cached(name), 1, GL_FALSE, &value[0].x); }
    void set(Name name, const glm::mat4& value) { m_gl.glUniformMatrix4fv(cached(name), 1, GL_FALSE, &value[0].x); }
    void setArray(Name name, std::span<const glm::vec4> values);
    void setArray(Name name, std::span<const glm::mat4> values);

private:
    GLint cached(Name name);
    std::string compile(GLenum stage, const std::string& source);

    Gl& m_gl;
    GLuint m_id;
    std::unordered_map<std::uint64_t, GLint> m_locations;
};

} // namespace patina
