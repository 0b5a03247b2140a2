#include "render/gl/texture_units.h"

#include "render/gl/mipmaps.h"

#include <QOpenGLContext>

#include <algorithm>
#include <array>
#include <bit>

namespace patina {

bool TextureUnits::Uploaded::isStale() const
{
    return std::ranges::any_of(sources, [](const auto& source) { return source.expired(); });
}

TextureUnits::TextureUnits(Gl& gl)
    : m_gl(gl), m_maxSide(std::min(integerOf(gl, GL_MAX_TEXTURE_SIZE), integerOf(gl, GL_MAX_CUBE_MAP_TEXTURE_SIZE)))
{
    if (QOpenGLContext::currentContext()->hasExtension("GL_EXT_texture_filter_anisotropic"))
        gl.glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &m_maxAnisotropy);
}

TextureUnits::Uploaded TextureUnits::upload(const Texture& texture, bool srgb)
{
    Uploaded uploaded{{texture.images.begin(), texture.images.end()}, GlTexture(m_gl)};
    const GLenum target = texture.isCube() ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D;
    m_gl.glBindTexture(target, uploaded.texture);
    QSize size;
    for (const ImagePtr& image : texture.images)
        size = size.expandedTo(image->size);
    size = (texture.isCube() ? size.expandedTo(size.transposed()) : size).boundedTo({m_maxSide, m_maxSide});

    // The software renderer takes five times as long over mipmaps, and first compiles a shader for them.
    const bool halves = drawsInSoftware(m_gl) && std::has_single_bit(static_cast<unsigned>(size.width())) &&
                        std::has_single_bit(static_cast<unsigned>(size.height()));
    for (GLenum i = 0; i < texture.images.size(); ++i) {
        QImage pixels = m_onPixelsFreed ? texture.images[i]->takePixels() : texture.images[i]->pixels();
        if (pixels.size() != size)
            pixels = pixels.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                         .convertToFormat(QImage::Format_RGBA8888);
        // OpenGL takes a flat picture from the bottom row up, but a cube's sides from the top down.
        if (!texture.isCube())
            pixels.mirror();
        for (GLint level = 0; !pixels.isNull(); ++level) {
            m_gl.glTexImage2D(texture.isCube() ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + i : GL_TEXTURE_2D, level,
                              srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, pixels.width(), pixels.height(), 0, GL_RGBA,
                              GL_UNSIGNED_BYTE, pixels.constBits());
            pixels = halves && pixels.size() != QSize(1, 1) ? halved(pixels, srgb) : QImage();
        }
    }
    if (!halves)
        m_gl.glGenerateMipmap(target);
    if (m_onPixelsFreed)
        m_onPixelsFreed();
    return uploaded;
}

GLuint TextureUnits::generatedCube(const NodePtr& node)
{
    auto found = m_uploaded.find({{node.get()}, false});
    if (found == m_uploaded.end() || found->second.isStale())
        found = m_uploaded.insert_or_assign({{node.get()}, false}, Uploaded{{node}, GlTexture(m_gl)}).first;
    return found->second.texture;
}

void TextureUnits::bind(GLuint unit, const Texture& texture, bool srgb)
{
    m_gl.glActiveTexture(GL_TEXTURE0 + unit);
    m_gl.glBindSampler(unit, samplerFor(texture.sampling));
    if (texture.generated) {
        m_gl.glBindTexture(GL_TEXTURE_CUBE_MAP, generatedCube(texture.generated));
        return;
    }
    std::pair<std::vector<const void*>, bool> key{{}, srgb};
    for (const ImagePtr& image : texture.images)
        key.first.push_back(image.get());
    auto found = m_uploaded.find(key);
    if (found == m_uploaded.end() || found->second.isStale())
        found = m_uploaded.insert_or_assign(key, upload(texture, srgb)).first;
    m_gl.glBindTexture(texture.isCube() ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D, found->second.texture);
}

GLuint TextureUnits::samplerFor(const Sampling& sampling)
{
    const auto [entry, isNew] = m_samplers.try_emplace(sampling, m_gl);
    const GLuint sampler = entry->second;
    if (!isNew)
        return sampler;
    constexpr std::array<GLint, 4> wraps{GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER};
    constexpr std::array<GLint, 6> reductions{GL_NEAREST,
                                              GL_LINEAR,
                                              GL_NEAREST_MIPMAP_NEAREST,
                                              GL_LINEAR_MIPMAP_NEAREST,
                                              GL_NEAREST_MIPMAP_LINEAR,
                                              GL_LINEAR_MIPMAP_LINEAR};
    m_gl.glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, wraps.at(static_cast<std::size_t>(sampling.wrap[0])));
    m_gl.glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, wraps.at(static_cast<std::size_t>(sampling.wrap[1])));
    m_gl.glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, sampling.smoothWhenEnlarged ? GL_LINEAR : GL_NEAREST);
    m_gl.glSamplerParameteri(
        sampler, GL_TEXTURE_MIN_FILTER,
        reductions.at(2 * static_cast<std::size_t>(sampling.mipmap) + (sampling.smoothWhenReduced ? 1 : 0)));
    m_gl.glSamplerParameterfv(sampler, GL_TEXTURE_BORDER_COLOR, sampling.border.data());
    if (m_maxAnisotropy > 1)
        m_gl.glSamplerParameterf(sampler, GL_TEXTURE_MAX_ANISOTROPY_EXT,
                                 std::min(sampling.anisotropy, m_maxAnisotropy));
    return sampler;
}

void TextureUnits::dropUnused()
{
    constexpr std::size_t maxSamplers = 256;
    std::erase_if(m_uploaded, [](const auto& entry) { return entry.second.isStale(); });
    if (m_samplers.size() > maxSamplers)
        m_samplers.clear();
}

} // namespace patina
