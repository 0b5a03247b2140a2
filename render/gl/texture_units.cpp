#include "render/gl/texture_units.h"

#include <QOpenGLContext>

#include <algorithm>
#include <array>

namespace patina {

bool TextureUnits::isLarge(const Texture& texture) const
{
    return std::ranges::any_of(texture.images, [this](const ImagePtr& image) {
        return image->size.width() * image->size.height() > m_gl.profile().maxPixelsToUploadInFrame;
    });
}

bool TextureUnits::Uploaded::isStale() const
{
    return std::ranges::any_of(sources, [](const auto& source) { return source.expired(); });
}

TextureUnits::TextureUnits(Gl& gl) : m_gl(gl)
{
    if (QOpenGLContext::currentContext()->hasExtension("GL_EXT_texture_filter_anisotropic"))
        gl.glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &m_maxAnisotropy);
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
    if (texture.generated)
        m_gl.glBindTexture(GL_TEXTURE_CUBE_MAP, generatedCube(texture.generated));
    else
        bindAndUpload(texture, srgb, QDeadlineTimer::Forever);
}

bool TextureUnits::uploadAhead(const Texture& texture, bool srgb, QDeadlineTimer deadline)
{
    // Other units keep what the passes have bound to them.
    m_gl.glActiveTexture(GL_TEXTURE0);
    return bindAndUpload(texture, srgb, deadline);
}

bool TextureUnits::bindAndUpload(const Texture& texture, bool srgb, QDeadlineTimer deadline)
{
    std::pair<std::vector<const void*>, bool> key{{}, srgb};
    for (const ImagePtr& image : texture.images)
        key.first.push_back(image.get());
    auto found = m_uploaded.find(key);
    if (found == m_uploaded.end() || found->second.isStale()) {
        Uploaded fresh{{texture.images.begin(), texture.images.end()},
                       GlTexture(m_gl),
                       TextureUpload(m_gl, texture, srgb, m_onPixelsFreed != nullptr, m_longestSide)};
        found = m_uploaded.insert_or_assign(key, std::move(fresh)).first;
    }
    std::optional<TextureUpload>& pending = found->second.pending;
    m_gl.glBindTexture(texture.isCube() ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D, found->second.texture);
    if (pending && pending->advance(texture, deadline)) {
        pending.reset();
        if (m_onPixelsFreed && isLarge(texture))
            m_onPixelsFreed();
    }
    return !pending;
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
