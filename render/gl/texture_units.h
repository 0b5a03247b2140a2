#pragma once

#include "core/evaluate/texture.h"
#include "render/gl/gl.h"

#include <functional>
#include <map>

namespace patina {

/// Binds textures, uploading each picture on first use. An upload lasts as long as its picture.
class TextureUnits {
public:
    explicit TextureUnits(Gl& gl);

    /// `srgb` has the picture decoded to linear light before it is filtered.
    void bind(GLuint unit, const Texture& texture, bool srgb);
    /// The cube that a GeneratedCubeMapTexture is rendered into.
    GLuint generatedCube(const NodePtr& node);
    /// With a function, each picture gives up its own pixels once they are uploaded, and then that is called.
    void setOnPixelsFreed(std::function<void()> call) { m_onPixelsFreed = std::move(call); }
    void dropUnused();

private:
    struct Uploaded {
        std::vector<std::weak_ptr<const void>> sources;
        GlTexture texture;

        bool isStale() const;
    };

    Uploaded upload(const Texture& texture, bool srgb);
    GLuint samplerFor(const Sampling& sampling);

    Gl& m_gl;
    int m_maxSide;
    float m_maxAnisotropy = 1;
    std::function<void()> m_onPixelsFreed;
    std::map<std::pair<std::vector<const void*>, bool>, Uploaded> m_uploaded;
    std::map<Sampling, GlSampler> m_samplers;
};

} // namespace patina
