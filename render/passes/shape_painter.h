#pragma once

#include "gl/mesh_buffers.h"
#include "gl/program.h"
#include "gl/texture_units.h"
#include "passes/custom_shaders.h"
#include "passes/variant.h"

#include <map>

namespace patina {

/// Draws one mesh with one look. Every pass that draws shapes goes through it.
class ShapePainter {
public:
    /// For depth, what is mostly clear counts as not there. A silhouette has no vertex colours.
    enum class Purpose : std::uint8_t { Color, Depth, Silhouette };

    static constexpr GLuint lightUnit = mostLayers;
    static constexpr GLuint shadowUnit = mostLayers + 1;

    static constexpr GLuint environmentUnit = mostLayers + 2;

    explicit ShapePainter(Gl& gl);

    /// Starts a run of shapes. Their looks and surroundings must not change during it.
    void begin(const View& view, Purpose purpose = Purpose::Color);
    void draw(const MeshPtr& mesh, const Look& look, const glm::mat4& toWorld, const Surroundings& surroundings,
              Slice indices = {});

    MeshBuffers& meshes() { return m_meshes; }
    TextureUnits& textures() { return m_textures; }
    CustomShaders& customShaders() { return m_customShaders; }

private:
    void submit(const MeshPtr& mesh, Slice indices, std::span<const glm::vec2> lineProgress = {});
    Program& programFor(const Variant& variant);
    void useBuiltIn(const MeshPtr& shared, const Look& look, const Surroundings& surroundings);
    void setSurroundings(const Variant& variant, const Surroundings& surroundings);
    void setLook(const Variant& variant, const Look& look, const Mesh& mesh);
    void setLayers(const Variant& variant, const Look& look, const Mesh& mesh);

    Gl& m_gl;
    MeshBuffers m_meshes;
    TextureUnits m_textures;
    CustomShaders m_customShaders;
    GlTexture m_lightTexture;
    std::map<Variant, std::unique_ptr<Program>> m_programs;
    View m_view;
    Purpose m_purpose = Purpose::Color;
    std::size_t m_mostUnflushed; ///< In indices.
    std::size_t m_unflushed = 0;

    // What is set at present, so that a run of like shapes sets little.
    Program* m_program = nullptr;
    const Surroundings* m_surroundings = nullptr;
    const Look* m_look = nullptr;
    MeshPtr m_mesh; ///< Held, so that no other takes its address.
};

} // namespace patina
