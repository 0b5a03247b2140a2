#include "render/gl/render_error.h"

#include "core/base/translation.h"

namespace patina {

NoOpenGlError::NoOpenGlError()
    : RenderError(trMessage("drawing needs OpenGL 3.3, which this computer's graphics driver does not offer"))
{
}

ContextLostError::ContextLostError() : RenderError(trMessage("the graphics driver was reset while drawing")) {}

} // namespace patina
