#pragma once

#include "core/evaluate/texture.h"
#include "render/gl/gl.h"

#include <QDeadlineTimer>

#include <optional>

namespace patina {

/// Uploads a texture's images and their mipmaps, a band of rows at a time.
class TextureUpload {
public:
    /// With `srgb`, the images are decoded to linear light before they are filtered. With `takesPixels`, they free
    /// their pixels. Levels with a side longer than `longestSide` are left out.
    TextureUpload(Gl& gl, const Texture& texture, bool srgb, bool takesPixels, std::optional<int> longestSide);

    /// Uploads into the bound texture object until the deadline, and returns whether the upload is complete. `texture`
    /// must be the constructor's.
    bool advance(const Texture& texture, QDeadlineTimer deadline);

private:
    void startLevel(const Texture& texture);
    void uploadBand();
    GLenum faceTarget() const { return m_isCube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + m_face : GL_TEXTURE_2D; }

    Gl* m_gl;
    bool m_isCube;
    bool m_isSrgb;
    bool m_takesPixels;
    bool m_makesMipmaps; ///< If not, OpenGL makes them.
    QSize m_size;
    GLint m_firstLevel = 0; ///< Negative if the largest levels are computed but not uploaded.
    // The progress so far.
    GLenum m_face = 0;
    GLint m_level = -1; ///< It is below the first level until that is started.
    int m_row = 0;
    QImage m_pixels; ///< The pixels of the present level.
};

} // namespace patina
