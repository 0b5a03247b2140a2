#include "tests/bench/bench.h"

#include "core/geometry/transforms.h"
#include "core/platform/display.h"
#include "render/gl/mesh_buffers.h"
#include "render/gl/program.h"
#include "render/renderer.h"
#include "tests/support/scenes.h"

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFramebufferObject>

namespace patina::bench {
namespace {

constexpr auto bareVertexShader =
    "#version 330 core\n"
    "layout(location = 0) in vec3 position; layout(location = 1) in vec3 normal; uniform mat4 toClip; out vec3 facing;"
    "void main() { facing = normal; gl_Position = toClip * vec4(position, 1.0); }";
constexpr auto bareFragmentShader =
    "#version 330 core\n"
    "in vec3 facing; out vec4 color; void main() { color = vec4(vec3(normalize(facing).z), 1.0); }";

MeshPtr wholeScene(DrawList& list)
{
    Mesh whole;
    for (const DrawItem& item : list.flat().items) {
        const Mesh& mesh = *item.mesh->get();
        const glm::mat4 world = list.flat().worldOf(item);
        for (const std::uint32_t index : mesh.indices)
            whole.indices.push_back(index + static_cast<std::uint32_t>(whole.positions.size()));
        for (std::size_t i = 0; i < mesh.normals.size(); ++i) {
            whole.positions.emplace_back(world * glm::vec4(mesh.positions[i], 1));
            whole.normals.push_back(glm::mat3(world) * mesh.normals[i]);
        }
    }
    return std::make_shared<const Mesh>(std::move(whole));
}

} // namespace

void measureFrames(const QString& path)
{
    const QSize size(1280, 720);
    const OffscreenContext made = makeOffscreenContext(Renderer::surfaceFormat());
    QOffscreenSurface surface;
    surface.setFormat(made.context->format());
    surface.create();
    made.context->makeCurrent(&surface);
    Renderer renderer;
    Gl& gl = renderer.gl();
    QOpenGLFramebufferObject target(size, QOpenGLFramebufferObject::CombinedDepthStencil);
    target.bind();

    const auto document = test::opened(path);
    DrawList list(*document);
    const Camera camera = list.bindings().boundCamera();
    const MeshPtr whole = wholeScene(list);
    MeshBuffers buffers(gl);
    Program bare(gl, {bareVertexShader, bareFragmentShader});
    const auto drawFrame = [&](int) {
        renderer.render(list, {camera, size});
        gl.glFinish();
    };
    const auto drawBare = [&](int) {
        gl.glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        bare.use();
        bare.set("toClip", camera.projection(16.F / 9, 1, 100) * glm::inverse(camera.toWorld));
        buffers.bind(whole, false);
        buffers.draw(whole->primitive, 0, whole->indices.size());
        gl.glFinish();
    };
    // In turn, so that a busy moment of the machine falls on both.
    double full = std::numeric_limits<double>::max();
    double least = full;
    for (int round = 0; round < 5; ++round) {
        full = std::min(full, milliseconds(3, drawFrame));
        least = std::min(least, milliseconds(3, drawBare));
    }
    print("a full frame", full);
    print("one bare draw", least);
    print("their ratio", full / least, "");
}

} // namespace patina::bench
