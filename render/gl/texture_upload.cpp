#include "render/gl/texture_upload.h"

#include "render/gl/mipmaps.h"

#include <algorithm>

namespace patina {

TextureUpload::TextureUpload(Gl& gl, const Texture& texture, bool srgb, bool takesPixels,
                             std::optional<int> longestSide)
    : m_gl(&gl), m_isCube(texture.isCube()), m_isSrgb(srgb), m_takesPixels(takesPixels),
      m_makesMipmaps(gl.profile().makesMipmapsOnCpu)
{
    const int maxSide = std::min(integerOf(gl, GL_MAX_TEXTURE_SIZE), integerOf(gl, GL_MAX_CUBE_MAP_TEXTURE_SIZE));
    for (const ImagePtr& image : texture.images)
        m_size = m_size.expandedTo(image->size);
    m_size = (m_isCube ? m_size.expandedTo(m_size.transposed()) : m_size).boundedTo({maxSide, maxSide});
    for (int side = std::max(m_size.width(), m_size.height()); side > longestSide.value_or(side); side /= 2)
        --m_firstLevel;
    m_level = m_firstLevel - 1;
}

bool TextureUpload::advance(const Texture& texture, QDeadlineTimer deadline)
{
    while (m_face < texture.images.size()) {
        if (deadline.hasExpired())
            return false;
        if (m_row < m_pixels.height()) {
            uploadBand();
        } else if (m_level < 0 || (m_makesMipmaps && m_pixels.size() != QSize(1, 1))) {
            startLevel(texture);
        } else {
            ++m_face;
            m_level = m_firstLevel - 1;
        }
    }
    if (!m_makesMipmaps)
        m_gl->glGenerateMipmap(m_isCube ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D);
    m_gl->checkErrors();
    return true;
}

void TextureUpload::startLevel(const Texture& texture)
{
    if (++m_level > m_firstLevel) {
        m_pixels = halved(m_pixels, m_isSrgb);
    } else {
        m_pixels = m_takesPixels ? texture.images[m_face]->takePixels() : texture.images[m_face]->pixels();
        if (m_pixels.size() != m_size)
            m_pixels = m_pixels.scaled(m_size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                           .convertToFormat(QImage::Format_RGBA8888);
    }
    m_row = m_level < 0 ? m_pixels.height() : 0;
    if (m_level < 0)
        return;
    m_gl->glTexImage2D(faceTarget(), m_level, m_isSrgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, m_pixels.width(),
                       m_pixels.height(), 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    m_gl->checkErrors();
}

void TextureUpload::uploadBand()
{
    const int rows = std::min(m_gl->profile().pixelsPerUploadStep / m_pixels.width() + 1, m_pixels.height() - m_row);
    // OpenGL takes a 2D image from the bottom row up, but a cube's sides from the top down.
    const QImage band = m_pixels.copy(0, m_row, m_pixels.width(), rows).mirrored(false, !m_isCube);
    m_gl->glTexSubImage2D(faceTarget(), m_level, 0, m_isCube ? m_row : m_pixels.height() - m_row - rows, band.width(),
                          rows, GL_RGBA, GL_UNSIGNED_BYTE, band.constBits());
    m_row += rows;
}

} // namespace patina
