#pragma once

#include "render/batching/view.h"
#include "render/gl/program.h"

#include <memory>

namespace patina {

struct GroundShadow;

/// Darkens the background by the shadow on the unseen floor. All shapes stand above that floor, so it needs no depth.
class GroundPass {
public:
    explicit GroundPass(Gl& gl);

    void draw(const std::shared_ptr<const GroundShadow>& shadow, const View& view);

private:
    Gl& m_gl;
    Program m_program;
    GlVertexArray m_noVertices;
    GlTexture m_alpha;
    std::weak_ptr<const GroundShadow> m_uploaded;
};

} // namespace patina
