#pragma once

#include "render/gl/texture_upload.h"

#include <functional>
#include <map>

namespace patina {

/// Binds textures, uploading each picture on first use. An upload lasts as long as its picture.
class TextureUnits {
public:
    explicit TextureUnits(Gl& gl);

    /// Whether its upload takes long enough for the user to notice.
    bool isLarge(const Texture& texture) const;
    /// `srgb` has the picture decoded to linear light before it is filtered.
    void bind(GLuint unit, const Texture& texture, bool srgb);
    /// Does until the deadline what `bind` would have to do, and says whether nothing is left of that.
    bool uploadAhead(const Texture& texture, bool srgb, QDeadlineTimer deadline);
    /// The cube that a GeneratedCubeMapTexture is rendered into.
    GLuint generatedCube(const NodePtr& node);
    /// With a function, each picture gives up its own pixels once they are uploaded. It is called after each
    /// large one.
    void setOnPixelsFreed(std::function<void()> call) { m_onPixelsFreed = std::move(call); }
    /// Pictures that are uploaded from now on are halved until no side is longer.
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
