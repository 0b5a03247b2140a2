#pragma once

#include "core/bake/atlas.h"
#include "core/publish/lighting/lit_part.h"

namespace patina {

/// The atlas that holds the colours of an unlit copy. The parts must have their shading, and must outlive it.
class ShadingAtlas : public Atlas {
public:
    /// With `keepsTexture`, it holds only the light for the first part's own colour texture. Throws Cancelled.
    ShadingAtlas(const LitParts& parts, bool keepsTexture, bool hasShadows, const Progress& proceeds);

    /// The base colours and the gains, for each place of the atlas. Throws Cancelled.
    std::array<std::vector<glm::vec4>, 2> samples(const Progress& proceeds) const;
    /// The mesh of all sides. Its first coordinates are the atlas's, and its second those of a texture that is kept.
    Mesh mesh() const;

private:
    const LitPart& partOf(const Side& side) const;

    const LitParts& m_parts;
    bool m_keepsTexture;
};

} // namespace patina
