#include "passes/shape_painter.h"

#include "geometry/transforms.h"
#include "schema/text.h"

#include <QOpenGLContext>
#include <QOpenGLFunctions>

#include <array>
#include <utility>

namespace patina {
namespace {

/// As materials.glsl unpacks it.
void appendSurface(std::vector<glm::vec4>& packed, Surface surface, const Look& look, const Mesh& mesh)
{
    // Lines and points without normals glow in the material's emissive colour (19775-1, 11.2.2.5).
    if (mesh.normals.empty() && look.shading != Shading::Unlit)
        surface.color = {surface.emissive +
                             (look.shading == Shading::Physical ? glm::vec3(surface.color) : glm::vec3(0)),
                         surface.color.a};
    // A sprite with no colour of its own counts as black (Shape component, 12.4.7).
    if (mesh.primitive == Mesh::Primitive::Points && !look.hasMaterial &&
        look.points.colorMode != PointStyle::ColorMode::None && look.layerIn(Slot::Main))
        surface.color = {0, 0, 0, 1};
    packed.insert(packed.end(),
                  {surface.color,
                   {surface.emissive, surface.ambient},
                   {surface.specular, surface.shininess},
                   {surface.metallic, surface.roughness, surface.occlusionStrength, surface.normalScale}});
}

/// Mesa's software renderer holds all triangles until a flush, and only then fills them on its other threads.
/// Flushing as it goes saves that memory, and keeps every core at work.
std::size_t flushInterval(Gl& gl)
{
    const std::string_view renderer = reinterpret_cast<const char*>(gl.glGetString(GL_RENDERER));
    return renderer.starts_with("llvmpipe") ? 16'000 * Slice::unit : Slice::whole;
}

void blendByAlpha(Gl& gl)
{
    gl.glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

} // namespace

ShapePainter::ShapePainter(Gl& gl)
    : m_gl(gl), m_meshes(gl), m_textures(gl), m_customShaders(gl, m_textures), m_lightTexture(gl),
      m_mostUnflushed(flushInterval(gl))
{
}

void ShapePainter::begin(const View& view, Purpose purpose)
{
    m_view = view;
    m_purpose = purpose;
    m_unflushed = 0;
    m_program = nullptr;
    m_gl.glViewport(0, 0, view.size.x, view.size.y);
    m_gl.glEnable(GL_PROGRAM_POINT_SIZE);
    m_gl.glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    blendByAlpha(m_gl);
    // What a shader reads where a mesh has no colours or normals. Qt's 3.3 core functions lack these two.
    QOpenGLFunctions& common = *QOpenGLContext::currentContext()->functions();
    common.glVertexAttrib4f(attribute::color, 1, 1, 1, 1);
    common.glVertexAttrib3f(attribute::normal, 0, 0, 1);
}

void ShapePainter::draw(const MeshPtr& mesh, const Look& look, const glm::mat4& toWorld,
                        const Surroundings& surroundings, Slice indices)
{
    const glm::mat4 toEye = m_view.toEye * toWorld;
    const float volume = glm::determinant(glm::mat3(toEye));
    const glm::mat3 normalToEye = normalMatrix(toEye);
    std::vector<glm::vec2> lineProgress;
    if (!look.shaders.empty() && m_customShaders.use(look, *mesh, m_view, toEye, normalToEye)) {
        m_program = nullptr;
    } else {
        useBuiltIn(mesh, look, surroundings);
        m_program->set("modelToEye", toEye);
        m_program->set("normalToEye", normalToEye);
        if (mesh->primitive == Mesh::Primitive::Lines && look.lineType != 1)
            lineProgress = lineProgressOf(*mesh, m_view.projection * toEye, m_view.size);
    }

    const bool isSurface = mesh->primitive == Mesh::Primitive::Triangles;
    const bool blended = m_purpose == Purpose::Color && isBlended(look, *mesh);
    const bool isFlipped = m_view.projection[1][1] < 0;
    m_gl.glFrontFace((volume < 0) != isFlipped ? GL_CW : GL_CCW);
    setEnabled(m_gl, GL_BLEND, blended || mesh->primitive == Mesh::Primitive::Points);
    m_gl.glDepthMask(blended ? GL_FALSE : GL_TRUE);
    setEnabled(m_gl, GL_CULL_FACE, isSurface && m_purpose == Purpose::Color && (mesh->solid || blended));
    const bool tints = blended && isSurface && look.tintsBehind;
    if (tints)
        m_gl.glBlendFuncSeparate(GL_ONE, GL_SRC1_COLOR, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    if (isSurface && blended && !mesh->solid) {
        // The far side of a clear shape goes first.
        m_gl.glCullFace(GL_FRONT);
        submit(mesh, indices);
    }
    m_gl.glCullFace(GL_BACK);
    submit(mesh, indices, lineProgress);
    if (tints)
        blendByAlpha(m_gl);
}

void ShapePainter::submit(const MeshPtr& mesh, Slice indices, std::span<const glm::vec2> lineProgress)
{
    const std::size_t end = std::min(indices.end, mesh->indices.size());
    for (std::size_t begin = indices.begin; begin < end;) {
        const std::size_t length = std::min(end - begin, m_mostUnflushed);
        m_meshes.draw(mesh, begin, begin + length, lineProgress);
        begin += length;
        m_unflushed += length;
        if (m_unflushed >= m_mostUnflushed) {
            m_gl.glFlush();
            m_unflushed = 0;
        }
    }
}

Program& ShapePainter::programFor(const Variant& variant)
{
    std::unique_ptr<Program>& program = m_programs[variant];
    if (program)
        return *program;
    const std::string defines = variant.defines();
    program = std::make_unique<Program>(
        m_gl,
        Program::Sources{
            Program::source({"shape_defines.glsl", "shape.vert"}, defines),
            Program::source({"shape_defines.glsl", "materials.glsl", "texture_coordinates.glsl", "cortona.glsl",
                             "texture_layers.glsl", "lights.glsl", "phong.glsl", "physical.glsl", "image_light.glsl",
                             "fog.glsl", "hatches.glsl", "line_types.glsl", "shape.frag"},
                            defines),
            variant.primitive == Mesh::Primitive::Lines ? Program::source({"shape_defines.glsl", "lines.geom"}, defines)
                                                        : ""});
    program->use();
    program->set("lightTexture", static_cast<int>(lightUnit));
    program->set("environment", static_cast<int>(environmentUnit));
    program->set("shadowMaps", static_cast<int>(shadowUnit));
    for (int i = 0; i < std::ssize(variant.layers); ++i)
        m_gl.glUniform1i(program->locate(concat("layer", i)), i);
    return *program;
}

void ShapePainter::useBuiltIn(const MeshPtr& shared, const Look& look, const Surroundings& surroundings)
{
    const Mesh& mesh = *shared;
    if (m_program && shared == m_mesh && &look == m_look && &surroundings == m_surroundings)
        return;
    Variant variant = Variant::of(look, mesh, surroundings);
    if (m_purpose == Purpose::Depth) {
        variant.shading = Shading::Unlit;
        variant.imageLight = variant.placedLights = false;
        variant.lightCount = 0;
        variant.discards = true;
    } else if (m_purpose == Purpose::Silhouette) {
        variant.vertexColors = variant.vertexAlpha = false;
    }
    Program& program = programFor(variant);
    if (std::exchange(m_program, &program) != &program) {
        program.use();
        program.set("projection", m_view.projection);
        program.set("viewportSize", glm::vec2(m_view.size));
        program.set("pixelScale", m_view.pixelScale);
        m_surroundings = nullptr;
    }
    if (std::exchange(m_surroundings, &surroundings) != &surroundings)
        setSurroundings(variant, surroundings);
    m_mesh = shared;
    m_look = &look;
    setLook(variant, look, mesh);
}

void ShapePainter::setSurroundings(const Variant& variant, const Surroundings& surroundings)
{
    Program& program = *m_program;
    if (variant.manyLights) {
        program.set("lightCount", static_cast<int>(surroundings.lightCount()));
        bindPlainTexture(m_gl, lightUnit, GL_TEXTURE_2D, m_lightTexture);
        m_gl.glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, Surroundings::vectorsPerLight,
                          static_cast<GLsizei>(surroundings.lightCount()), 0, GL_RGBA, GL_FLOAT,
                          surroundings.lights.data());
    } else if (variant.shading != Shading::Unlit) {
        program.setArray("lightVectors", surroundings.lights);
    }
    if (surroundings.eyeToEnvironment)
        program.set("eyeToEnvironment", *surroundings.eyeToEnvironment);
    program.setArray("shadowsFromEye", surroundings.shadowsFromEye);
    program.set("clipPlaneCount", static_cast<int>(surroundings.clipPlanes.size()));
    program.setArray("clipPlanes", surroundings.clipPlanes);
    if (const auto& fog = surroundings.fog) {
        program.set("fogColor", fog->color);
        program.set("fogRange", fog->range);
        program.set("fogIsExponential", fog->exponential ? 1 : 0);
        program.set("eyeToFog", fog->fromEye);
    }
}

void ShapePainter::setLook(const Variant& variant, const Look& look, const Mesh& mesh)
{
    Program& program = *m_program;
    std::vector<glm::vec4> surfaces;
    appendSurface(surfaces, look.front, look, mesh);
    if (variant.backSurface && look.back)
        appendSurface(surfaces, *look.back, look, mesh);
    program.setArray("surfaceVectors", surfaces);

    const bool blended = isBlended(look, mesh);
    constexpr float faintest = 1.F / 512;
    program.set("isBlended", blended ? 1 : 0);
    program.set("alphaCutoff", look.alpha == Look::Alpha::Mask ? look.alphaCutoff
                               : !blended                      ? -1
                               : m_purpose == Purpose::Depth   ? 0.5F
                                                               : faintest);
    if (variant.fogDepths)
        program.set("fogDepthsAreDistances", mesh.fogDepthsAreDistances ? 1 : 0);
    if (variant.hatches) {
        program.set("isFilled", look.filled ? 1 : 0);
        program.set("hatchStyle", look.hatchStyle);
        program.set("hatchColor", look.hatchColor);
    }
    if (mesh.primitive == Mesh::Primitive::Lines) {
        program.set("lineType", look.lineType);
        program.set("lineWidth", look.lineWidth * m_view.pixelScale);
    } else if (mesh.primitive == Mesh::Primitive::Points) {
        program.set("pointSizes", look.points.sizes);
        program.set("pointAttenuation", look.points.attenuation);
    }
    if (look.passWeights)
        program.set("passWeights", *look.passWeights);
    if (!variant.layers.empty())
        setLayers(variant, look, mesh);
}

void ShapePainter::setLayers(const Variant& variant, const Look& look, const Mesh& mesh)
{
    std::vector<glm::mat4> transforms;
    std::vector<glm::vec4> parameters;
    for (GLuint i = 0; i < look.layers.size(); ++i) {
        const Layer& layer = look.layers[i];
        m_textures.bind(i, layer.texture,
                        variant.encodesSrgb && (layer.slot == Slot::Main || layer.slot == Slot::Emissive));

        // A generated cube lies along the world's axes, and directions that are worked out lie along the eye's.
        using enum Variant::Coordinates;
        const Variant::Coordinates source = variant.layers[i].coordinates;
        const bool turns = layer.texture.generated && (source == EyeNormal || source == EyeReflection ||
                                                       source == EyePosition || source == Refraction);
        transforms.push_back(turns ? layer.transform * glm::mat4(glm::inverse(glm::mat3(m_view.toEye)))
                                   : layer.transform);

        std::array<glm::vec4, 2> numbers{};
        const auto& generator = mesh.textureCoordinates[coordinateSetFor(layer, mesh)].generator;
        for (int n = 0; generator && n < 6 && n < std::ssize(generator->reals("parameter")); ++n)
            numbers[n / 4][n % 4] = static_cast<float>(generator->reals("parameter")[n]);
        parameters.insert(parameters.end(), numbers.begin(), numbers.end());
    }
    m_program->setArray("layerTransforms", transforms);
    m_program->setArray("generatorParameters", parameters);
    m_program->set("multiTextureFactor", look.factor);
}

} // namespace patina
