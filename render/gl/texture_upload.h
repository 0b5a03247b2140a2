#pragma once

#include "core/evaluate/texture.h"
#include "render/gl/gl.h"

#include <QDeadlineTimer>

#include <optional>

namespace patina {

/// Hands a texture's pictures and their mipmaps to OpenGL, a band of rows at a time.
class TextureUpload {
public:
    /// `srgb` has them decoded to linear light before they are filtered. With `takesPixels` the pictures give up
    /// theirs. Levels with a side longer than `longestSide` are left out.
    TextureUpload(Gl& gl, const Texture& texture, bool srgb, bool takesPixels, std::optional<int> longestSide);

    /// Goes on until the deadline, into the bound object, and says whether that is whole. The texture must be the same.
    bool advance(const Texture& texture, QDeadlineTimer deadline);

private:
    void startLevel(const Texture& texture);
    void uploadBand();
    GLenum faceTarget() const { return m_isCube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + m_face : GL_TEXTURE_2D; }

    Gl* m_gl;
    bool m_isCube;
    bool m_isSrgb;
    bool m_takesPixels;
    bool m_halves; ///< Whether the mipmaps are made here.
    QSize m_size;
    GLint m_firstLevel = 0; ///< Those below 0 are only halved.
    // How far it has come.
    GLenum m_face = 0;
    GLint m_level = -1; ///< Below the first until that is started.
    int m_row = 0;
    QImage m_pixels; ///< Of that level.
};

} // namespace patina
