#pragma once

#include "core/bake/bake.h"
#include "core/bake/unwrap/charts.h"
#include "core/trace/shading/surface_point.h"

namespace patina {

/// One use of a shape, ready to be baked.
class BakeSurface {
public:
    /// If `detailed` is given, the parts of the shape outside that box of the snapshot get fewer texels.
    /// `mayTint` says that the scene's viewer multiplies a texture by the colours of a mesh with no material.
    BakeSurface(const TracedItem& item, const ResolvedAppearance& appearance, Construction construction,
                const std::optional<Box>& detailed, bool mayTint);
    BakeSurface(const BakeSurface&) = delete;
    BakeSurface& operator=(const BakeSurface&) = delete;

    Construction construction() const { return m_construction; }
    /// The shape's mesh, without the triangles that have no area.
    const Mesh& mesh() const { return m_mesh; }
    /// The shape with that mesh, and with a material that looks the same from all sides. Its colour texture is replaced
    /// by that texture's mean, because the texture itself is not baked.
    const TracedItem& item() const { return m_item; }
    /// The colour that the texture is multiplied by under an overlay, if any.
    const std::optional<glm::vec3>& tint() const { return m_tint; }
    /// The mean of the tinted texture, in the screen's levels.
    glm::vec3 meanTexel() const { return m_meanTexel * m_tint.value_or(glm::vec3(1)); }
    /// Whether the baked shape needs the mesh's own texture coordinates.
    bool isTextured() const { return m_isTextured; }

    /// The number that a triangle has in the shape's own mesh.
    std::uint32_t sourceOf(std::uint32_t triangle) const { return m_sources[triangle]; }

    /// The charts, in the units of the world. Throws Cancelled.
    UnwrappedMesh unwrap(const Progress& proceeds) const;

private:
    void splitAt(const Box& detailed);
    void replaceTexture(ResolvedAppearance& appearance);

    Construction m_construction;
    Mesh m_mesh;
    std::vector<std::uint32_t> m_sources;
    std::vector<float> m_scales;
    glm::vec3 m_meanTexel{1};
    std::optional<glm::vec3> m_tint;
    bool m_isTextured;
    std::unique_ptr<TracedMaterial> m_material;
    TracedItem m_item;
};

} // namespace patina
