#pragma once

#include "render/gl/texture_upload.h"

#include <functional>
#include <map>

namespace patina {

/// Binds textures, and uploads each image on first use. An upload lasts as long as its image.
class TextureUnits {
public:
    explicit TextureUnits(Gl& gl);

    /// Whether its upload takes long enough for the user to notice.
    bool isLarge(const Texture& texture) const;
    /// With `srgb`, the image is decoded to linear light before it is filtered.
    void bind(GLuint unit, const Texture& texture, bool srgb);
    /// Uploads until the deadline, so that `bind` need not. Returns whether the upload is complete.
    bool uploadAhead(const Texture& texture, bool srgb, QDeadlineTimer deadline);
    /// The cube that a GeneratedCubeMapTexture is rendered into.
    GLuint generatedCube(const NodePtr& node);
    /// While a function is set, each image frees its pixels once they are uploaded. The function is called after each
    /// large image.
    void setOnPixelsFreed(std::function<void()> call) { m_onPixelsFreed = std::move(call); }
    /// Images that are uploaded from now on are halved until no side is longer.
    void setLongestSide(std::optional<int> pixels) { m_longestSide = pixels; }
    void dropUnused();

private:
    struct Uploaded {
        std::vector<std::weak_ptr<const void>> sources;
        GlTexture texture;
        std::optional<TextureUpload> pending = {};

        bool isStale() const;
    };

    bool bindAndUpload(const Texture& texture, bool srgb, QDeadlineTimer deadline);
    GLuint samplerFor(const Sampling& sampling);

    Gl& m_gl;
    float m_maxAnisotropy = 1;
    std::optional<int> m_longestSide;
    std::function<void()> m_onPixelsFreed;
    std::map<std::pair<std::vector<const void*>, bool>, Uploaded> m_uploaded;
    std::map<Sampling, GlSampler> m_samplers;
};

} // namespace patina
