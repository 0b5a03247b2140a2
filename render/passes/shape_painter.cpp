#include "render/passes/shape_painter.h"

#include "core/base/assign.h"
#include "core/base/text.h"
#include "core/geometry/transforms.h"
#include "core/material/material_glsl.h"
#include "core/material/surface_vectors.h"

#include <QOpenGLContext>
#include <QOpenGLFunctions>

#include <array>

namespace patina {
namespace {

void appendSurface(std::vector<glm::vec4>& packed, const Surface& surface, const ResolvedAppearance& appearance,
                   const Mesh& mesh)
{
    glm::vec4 color = surface.color;
    // Lines and points without normals glow in the material's emissive colour (19775-1, 11.2.2.5).
    if (mesh.normals.empty() && appearance.shading != Shading::Unlit)
        color = {surface.vec3("emissiveColor") +
                     (appearance.shading == Shading::Physical ? glm::vec3(surface.color) : glm::vec3(0)),
                 surface.color.a};
    // A sprite with no colour of its own counts as black (Shape component, 12.4.7).
    if (mesh.primitive == Mesh::Primitive::Points && !appearance.kind &&
        appearance.points.colorMode != PointStyle::ColorMode::None && appearance.stageFor(TextureSlot::Use::Color))
        color = {0, 0, 0, 1};
    const std::size_t first = packed.size();
    appendSurfaceVectors(packed, surface, hasExtensions(appearance));
    packed[first] = color;
}

std::vector<std::string> fragmentFiles(const Variant& variant)
{
    std::vector<std::string> files{"shape_defines.glsl",       "srgb.glsl",           "exposure.glsl", "materials.glsl",
                                   "texture_coordinates.glsl", "texture_stages.glsl", "lights.glsl",   "fog.glsl"};
    if (variant.shading == Shading::Phong)
        files.emplace_back("shared/phong.glsl");
    files.emplace_back("image_light.glsl");
    if (variant.shading == Shading::Physical) {
        files.insert(files.end(), {"shared/microfacets.glsl", "shared/physical.glsl"});
        std::ranges::transform(variant.parts, std::back_inserter(files),
                               [](const MaterialPart* part) { return glslFileOf(*part); });
        files.insert(files.end(), {"shared/physical_sum.glsl", "physical_image_light.glsl"});
    }
    files.insert(files.end(), {"hatches.glsl", "line_types.glsl", "shape.frag"});
    return files;
}

void blendByAlpha(Gl& gl)
{
    gl.glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

} // namespace

void setToneMapping(Program& program, const ToneMapping& tone)
{
    program.set("toneGain", tone.gain());
    program.set("toneCurve", static_cast<int>(tone.curve));
}

ShapePainter::ShapePainter(Gl& gl)
    : m_gl(gl), m_meshes(gl), m_textures(gl), m_customShaders(gl, m_textures), m_lightTable(gl), m_pacer(gl)
{
}

void ShapePainter::begin(const View& view, Purpose purpose)
{
    m_view = view;
    m_purpose = purpose;
    m_pacer.restart();
    m_program = nullptr;
    m_gl.glViewport(0, 0, view.size.x, view.size.y);
    m_gl.glEnable(GL_PROGRAM_POINT_SIZE);
    m_gl.glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    blendByAlpha(m_gl);
    // A shader reads these values if a mesh has no colours or normals. Qt's 3.3 core class lacks both functions.
    QOpenGLFunctions& common = *QOpenGLContext::currentContext()->functions();
    common.glVertexAttrib4f(attribute::color, 1, 1, 1, 1);
    common.glVertexAttrib3f(attribute::normal, 0, 0, 1);
}

void ShapePainter::draw(const DrawGeometry& geometry, const ResolvedAppearance& appearance,
                        const LightingState& lightingState, Slice indices)
{
    const DrawMesh& mesh = geometry.mesh;
    const glm::mat4& toEye = geometry.toEye;
    const float volume = glm::determinant(glm::mat3(toEye));
    const glm::mat3 normalToEye = normalMatrix(toEye);
    std::vector<glm::vec2> lineProgress;
    if (!appearance.shaders.empty() &&
        m_customShaders.use(appearance, *mesh, lightingState, m_view, toEye, normalToEye)) {
        m_program = nullptr;
    } else {
        useBuiltIn(geometry, appearance, lightingState);
        m_program->set("modelToEye", toEye);
        m_program->set("normalToEye", normalToEye);
        if (mesh->primitive == Mesh::Primitive::Lines && appearance.lineType != 1)
            lineProgress = lineProgressOf(*mesh, m_view.projection * toEye, m_view.size);
    }

    const bool isSurface = mesh->primitive == Mesh::Primitive::Triangles;
    const bool blended = m_purpose == Purpose::Color && isBlended(appearance, *mesh);
    const bool isFlipped = m_view.projection[1][1] < 0;
    m_gl.glFrontFace((volume < 0) != isFlipped ? GL_CW : GL_CCW);
    setEnabled(m_gl, GL_BLEND, blended || mesh->primitive == Mesh::Primitive::Points);
    m_gl.glDepthMask(blended ? GL_FALSE : GL_TRUE);
    if (geometry.isDecal) {
        m_gl.glEnable(GL_POLYGON_OFFSET_FILL);
        m_gl.glPolygonOffset(-1, -8);
    }
    const bool isOneSide = geometry.sides != Sides::All;
    const bool drawsTwice = isSurface && blended && !mesh->solid && !geometry.hasFarSidesFirst && !isOneSide;
    setEnabled(m_gl, GL_CULL_FACE,
               isSurface && m_purpose == Purpose::Color && (mesh->solid || drawsTwice || isOneSide));
    const bool tints = blended && isSurface && appearance.tintsBehind;
    if (tints)
        m_gl.glBlendFuncSeparate(GL_ONE, GL_SRC1_COLOR, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    m_meshes.bind(mesh, !appearance.stages.empty() || !appearance.shaders.empty());
    if (drawsTwice) {
        // The far side of a transparent shape goes first.
        m_gl.glCullFace(GL_FRONT);
        submit(geometry, indices);
    }
    m_gl.glCullFace(geometry.sides == Sides::Back ? GL_FRONT : GL_BACK);
    submit(geometry, indices, lineProgress);
    if (tints)
        blendByAlpha(m_gl);
    if (geometry.isDecal)
        m_gl.glDisable(GL_POLYGON_OFFSET_FILL);
}

bool ShapePainter::uploadAhead(const ResolvedAppearance& appearance, QDeadlineTimer deadline)
{
    return std::ranges::all_of(appearance.stages, [&](const TextureStage& stage) {
        return !m_textures.isLarge(stage.texture) ||
               m_textures.uploadAhead(stage.texture, decodesSrgb(appearance, stage), deadline);
    });
}

void ShapePainter::submit(const DrawGeometry& geometry, Slice indices, std::span<const glm::vec2> lineProgress)
{
    const std::size_t end = std::min(indices.end, geometry.mesh->indices.size());
    for (std::size_t begin = indices.begin; begin < end;) {
        const std::size_t length = std::min(end - begin, m_pacer.maxIndices());
        m_meshes.draw(geometry.mesh->primitive, begin, begin + length, geometry.instances, lineProgress);
        begin += length;
        m_pacer.noteDrawn(length * geometry.instances);
    }
}

Program& ShapePainter::programFor(const Variant& variant)
{
    std::unique_ptr<Program>& program = m_programs[variant];
    if (program)
        return *program;
    const std::string defines = variant.defines();
    program = std::make_unique<Program>(
        m_gl, Program::Sources{Program::source({"shape_defines.glsl", "shape.vert"}, defines),
                               Program::source(fragmentFiles(variant), defines),
                               variant.primitive == Mesh::Primitive::Lines
                                   ? Program::source({"shape_defines.glsl", "lines.geom"}, defines)
                                   : ""});
    program->use();
    program->set("lightTable", static_cast<int>(lightUnit));
    program->set("environment", static_cast<int>(environmentUnit));
    program->set("shadowMaps", static_cast<int>(shadowUnit));
    program->set("partTable", static_cast<int>(partUnit));
    program->set("backdrop", static_cast<int>(backdropUnit));
    for (const Variant::StageKey& stage : variant.stages)
        m_gl.glUniform1i(program->locate(concat("unit", static_cast<int>(stage.unit))), stage.unit);
    return *program;
}

void ShapePainter::useBuiltIn(const DrawGeometry& geometry, const ResolvedAppearance& appearance,
                              const LightingState& lightingState)
{
    const Mesh& mesh = *geometry.mesh;
    if (m_program && geometry.mesh.shared() == m_mesh && geometry.parts == m_parts && &appearance == m_appearance &&
        &lightingState == m_lightingState)
        return;
    Variant variant = Variant::of(appearance, mesh, lightingState);
    variant.partSurfaces = geometry.parts != nullptr;
    variant.toneMaps = !m_view.tone.isOff();
    variant.instanced = geometry.instances > 1;
    if (m_purpose == Purpose::Depth) {
        variant.shading = Shading::Unlit;
        variant.imageLight = variant.placedLights = false;
        variant.lightCount = 0;
        variant.discards = true;
    } else if (m_purpose == Purpose::Silhouette) {
        variant.vertexColors = variant.vertexAlpha = false;
    }
    Program& program = programFor(variant);
    if (setIfChanged(m_program, &program)) {
        program.use();
        program.set("projection", m_view.projection);
        program.set("viewportSize", glm::vec2(m_view.size));
        program.set("pixelScale", m_view.pixelScale);
        if (variant.toneMaps)
            setToneMapping(program, m_view.tone);
        if (!variant.parts.empty())
            program.set("eyeScale", glm::length(glm::vec3(m_view.toEye[0])));
        m_lightingState = nullptr;
    }
    if (setIfChanged(m_lightingState, &lightingState))
        setLightingState(variant, lightingState);
    if (geometry.parts)
        m_meshes.bind(partUnit, geometry.parts);
    m_mesh = geometry.mesh.shared();
    m_parts = geometry.parts;
    m_appearance = &appearance;
    if (variant.shading == Shading::Physical)
        program.set("dimsLamps", appearance.dimsLamps ? 1 : 0);
    setAppearance(variant, appearance, mesh);
}

void ShapePainter::setLightingState(const Variant& variant, const LightingState& lightingState)
{
    Program& program = *m_program;
    const bool needsBrdf = (variant.imageLight || !variant.parts.empty()) && variant.shading == Shading::Physical;
    if (variant.manyLights || needsBrdf)
        m_lightTable.bind(lightUnit, needsBrdf, !variant.parts.empty(),
                          variant.manyLights ? lightingState.lights : std::span<const glm::vec4>());
    if (variant.manyLights)
        program.set("lightCount", static_cast<int>(lightingState.lightCount()));
    else if (variant.shading != Shading::Unlit)
        program.setArray("lightVectors", lightingState.lights);
    if (variant.imageLight)
        setImageLight(*lightingState.imageLight);
    program.setArray("shadowsFromEye", lightingState.shadowsFromEye);
    program.set("clipPlaneCount", static_cast<int>(lightingState.clipPlanes.size()));
    program.setArray("clipPlanes", lightingState.clipPlanes);
    if (const auto& fog = lightingState.fog) {
        program.set("fogColor", m_view.tone.apply(fog->color));
        program.set("fogStart", fog->start);
        program.set("fogRange", fog->range);
        program.set("fogIsExponential", fog->exponential ? 1 : 0);
        program.set("eyeToFog", fog->fromEye);
    }
}

void ShapePainter::setImageLight(const ImageLight& light)
{
    m_gl.glActiveTexture(GL_TEXTURE0 + environmentUnit);
    m_gl.glBindSampler(environmentUnit, 0);
    m_gl.glBindTexture(GL_TEXTURE_CUBE_MAP, light.cube);
    std::array<glm::vec4, Harmonics::count> harmonics{};
    std::ranges::transform(light.environment->diffuse.factors, harmonics.begin(),
                           [&](glm::vec3 factor) { return glm::vec4(factor * light.color, 0); });
    m_program->setArray("harmonics", harmonics);
    m_program->set("environmentColor", light.color);
    m_program->set("lastEnvironmentLevel", static_cast<float>(light.environment->levels.size() - 1));
    m_program->set("eyeToEnvironment", glm::transpose(light.toWorld) * glm::inverse(glm::mat3(m_view.toEye)));
}

void ShapePainter::setAppearance(const Variant& variant, const ResolvedAppearance& appearance, const Mesh& mesh)
{
    Program& program = *m_program;
    std::vector<glm::vec4> surfaces;
    appendSurface(surfaces, appearance.front, appearance, mesh);
    if (variant.backSurface && appearance.back)
        appendSurface(surfaces, *appearance.back, appearance, mesh);
    program.setArray("surfaceVectors", surfaces);

    const bool blended = isBlended(appearance, mesh);
    program.set("isBlended", blended ? 1 : 0);
    program.set("alphaCutoff", blended && m_purpose == Purpose::Depth ? 0.5F : alphaCutoffOf(appearance, mesh));
    if (variant.fogDepths)
        program.set("fogDepthsAreDistances", mesh.fogDepthsAreDistances ? 1 : 0);
    if (variant.hatches) {
        program.set("isFilled", appearance.filled ? 1 : 0);
        program.set("hatchStyle", appearance.hatchStyle);
        program.set("hatchColor", appearance.hatchColor);
    }
    if (mesh.primitive == Mesh::Primitive::Lines) {
        program.set("lineType", appearance.lineType);
        program.set("lineWidth", appearance.lineWidth * m_view.pixelScale);
    } else if (mesh.primitive == Mesh::Primitive::Points) {
        program.set("pointSizes", appearance.points.sizes);
        program.set("pointAttenuation", appearance.points.attenuation);
    }
    if (appearance.passWeights)
        program.set("passWeights", *appearance.passWeights);
    if (!variant.stages.empty())
        setStages(variant, appearance, mesh);
}

void ShapePainter::setStages(const Variant& variant, const ResolvedAppearance& appearance, const Mesh& mesh)
{
    const glm::mat3 eyeToWorld = glm::inverse(glm::mat3(m_view.toEye));
    std::vector<glm::mat4> transforms;
    std::vector<glm::vec4> parameters;
    for (GLuint i = 0; i < appearance.stages.size(); ++i) {
        const TextureStage& stage = appearance.stages[i];
        m_textures.bind(stage.unit, stage.texture, decodesSrgb(appearance, stage));
        transforms.push_back(stageTransformOf(stage, mesh, variant.stages[i].coordinates, eyeToWorld));
        const std::array<glm::vec4, 2> numbers = generatorParametersOf(stage, mesh);
        parameters.insert(parameters.end(), numbers.begin(), numbers.end());
    }
    m_program->setArray("stageTransforms", transforms);
    m_program->setArray("generatorParameters", parameters);
    m_program->set("multiTextureFactor", appearance.factor);
}

} // namespace patina
