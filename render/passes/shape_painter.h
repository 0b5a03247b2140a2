#pragma once

#include "render/batching/draw_call.h"
#include "render/gl/flush_pacer.h"
#include "render/gl/mesh_buffers.h"
#include "render/gl/program.h"
#include "render/gl/texture_units.h"
#include "render/passes/custom_shaders.h"
#include "render/passes/light_table.h"
#include "render/passes/variant.h"

#include <map>

namespace patina {

/// Sets the uniforms of exposure.glsl in the program that is in use.
void setToneMapping(Program& program, const ToneMapping& tone);

/// Draws one mesh with one appearance. Every pass that draws shapes goes through it.
class ShapePainter {
public:
    /// Depth leaves out what is mostly transparent. Silhouette leaves out vertex colours.
    enum class Purpose : std::uint8_t { Color, Depth, Silhouette };

    static constexpr GLuint lightUnit = maxTextures;
    static constexpr GLuint shadowUnit = maxTextures + 1;
    static constexpr GLuint environmentUnit = maxTextures + 2;
    static constexpr GLuint backdropUnit = maxTextures - 1;
    static constexpr GLuint partUnit = maxTextures + 3; ///< The vertex shader has units of its own.

    explicit ShapePainter(Gl& gl);

    /// Starts a sequence of `draw` calls. Their appearances and lighting states must not change until the next `begin`.
    void begin(const View& view, Purpose purpose = Purpose::Color);
    void draw(const DrawGeometry& geometry, const ResolvedAppearance& appearance, const LightingState& lightingState,
              Slice indices = {});

    /// Uploads large textures until the deadline, and returns whether all are done. Call `begin` before drawing again.
    bool uploadAhead(const ResolvedAppearance& appearance, QDeadlineTimer deadline);

    MeshBuffers& meshes() { return m_meshes; }
    TextureUnits& textures() { return m_textures; }
    CustomShaders& customShaders() { return m_customShaders; }

private:
    void submit(const DrawGeometry& geometry, Slice indices, std::span<const glm::vec2> lineProgress = {});
    Program& programFor(const Variant& variant);
    void useBuiltIn(const DrawGeometry& geometry, const ResolvedAppearance& appearance,
                    const LightingState& lightingState);
    void setLightingState(const Variant& variant, const LightingState& lightingState);
    void setImageLight(const ImageLight& light);
    void setAppearance(const Variant& variant, const ResolvedAppearance& appearance, const Mesh& mesh);
    void setStages(const Variant& variant, const ResolvedAppearance& appearance, const Mesh& mesh);

    Gl& m_gl;
    MeshBuffers m_meshes;
    TextureUnits m_textures;
    CustomShaders m_customShaders;
    LightTable m_lightTable;
    std::map<Variant, std::unique_ptr<Program>> m_programs;
    View m_view;
    Purpose m_purpose = Purpose::Color;
    FlushPacer m_pacer;

    // The state that is set at present, so that similar shapes need not set it again.
    Program* m_program = nullptr;
    const LightingState* m_lightingState = nullptr;
    const ResolvedAppearance* m_appearance = nullptr;
    // These are held, so that no other mesh or table can get their addresses.
    MeshPtr m_mesh;
    PartTablePtr m_parts;
};

} // namespace patina
