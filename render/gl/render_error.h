#pragma once

#include <stdexcept>

namespace patina {

/// OpenGL is missing, or could not do the work. The text is for the user.
class RenderError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The driver does not offer OpenGL 3.3.
class NoOpenGlError : public RenderError {
public:
    NoOpenGlError();
};

/// The driver has been reset, and all OpenGL objects are gone. Drawing can go on in a new context, with a new Renderer.
class ContextLostError : public RenderError {
public:
    ContextLostError();
};

} // namespace patina
