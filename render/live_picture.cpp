#include "render/live_picture.h"

#include "core/base/assign.h"

#include <QElapsedTimer>
#include <QOpenGLContext>
#include <QOpenGLExtraFunctions>
#include <QOpenGLFramebufferObject>

namespace patina {
namespace {

struct DraftLevel {
    float scale; ///< Of the picture's sides.
    float triangles;
};

constexpr std::array<DraftLevel, 9> draftLevels{{{1, 1024e3},
                                                 {1, 256e3},
                                                 {1, 64e3},
                                                 {1, 32e3},
                                                 {0.7F, 32e3},
                                                 {0.7F, 16e3},
                                                 {0.5F, 16e3},
                                                 {0.5F, 8e3},
                                                 {0.35F, 8e3}}};
constexpr std::size_t firstDraftLevel = 2;

// In seconds. Of the 33 ms that a frame of a drag may take, the window's other work needs about half.
constexpr double maxMovingFrame = 0.015;
constexpr double maxStillFrame = 0.06;
constexpr double maxSlice = 0.025;
constexpr std::chrono::milliseconds maxUpload(15);
/// Until it is measured, an index is taken to cost what it does with no graphics card.
constexpr double secondsPerIndexAtFirst = 2e-7;
/// Below this count of indices a frame's time goes on its pixels, which slices do not divide.
constexpr std::size_t lightestToSlice = 150'000;
constexpr std::size_t shortestSlice = lightestToSlice / 3;

float detailFor(std::size_t indexCount, const DraftLevel& level)
{
    return std::min(1.F, 3 * level.triangles / static_cast<float>(std::max<std::size_t>(indexCount, 1)));
}

void bindWithSize(std::unique_ptr<QOpenGLFramebufferObject>& framebuffer, QSize size, int samples)
{
    if (!framebuffer || framebuffer->size() != size) {
        QOpenGLFramebufferObjectFormat format;
        format.setAttachment(QOpenGLFramebufferObject::CombinedDepthStencil);
        format.setSamples(samples);
        framebuffer = std::make_unique<QOpenGLFramebufferObject>(size, format);
    }
    framebuffer->bind();
}

double secondsToFinish(const QElapsedTimer& started)
{
    QOpenGLContext::currentContext()->functions()->glFinish();
    return static_cast<double>(started.nsecsElapsed()) * 1e-9;
}

} // namespace

LivePicture::LivePicture() : m_draftLevel(firstDraftLevel) {}

LivePicture::~LivePicture() = default;

void LivePicture::prepare(DrawList& list)
{
    const float detail = detailFor(list.indexCount(), draftLevels[firstDraftLevel]);
    for (const Renderable& renderable : list.renderables()) {
        if (!renderable.batch)
            list.meshFor(renderable, glm::mat4(1), detail);
        renderable.appearance();
    }
    for (const auto& [light, environment] : list.flat().environments)
        environment->get()->exact();
    if (const Occurrence* background = list.bindings().bound("X3DBackgroundNode")) {
        for (const CachedAppearance& side : list.scene().panoramaOf(*background->node))
            side->get();
    }
}

void LivePicture::setSamples(int samples)
{
    if (!setIfChanged(m_samples, samples))
        return;
    m_exact.reset();
    m_revision = {};
}

bool LivePicture::isWanted(const DrawList& list, const Frame& frame) const
{
    return list.scene().isAt(m_revision) && frame.camera == m_frame.camera && frame.size == m_frame.size &&
           frame.lighting == m_frame.lighting && frame.wireframe == m_frame.wireframe &&
           frame.hidesFog == m_frame.hidesFog && frame.emptyColor == m_frame.emptyColor &&
           (frame.overlays ? m_frame.overlays && *frame.overlays == m_overlays : !m_frame.overlays);
}

void LivePicture::start(DrawList& list, const Frame& frame)
{
    const std::size_t before = std::exchange(m_indexCount, list.indexCount());
    if (m_indexCount > 2 * before || 2 * m_indexCount < before)
        m_exactSeconds = static_cast<double>(m_indexCount) * secondsPerIndexAtFirst;
    m_revision = list.scene().revision();
    m_frame = frame;
    m_frame.isLive = true;
    m_overlays = frame.overlays ? *frame.overlays : Overlays();
    m_frame.overlays = frame.overlays ? &m_overlays : nullptr;
    m_drawn = 0;
    m_secondsSoFar = 0;
    m_isExact = m_hasDraft = false;
}

void LivePicture::paint(DrawList& list, const Frame& frame, Urgency urgency)
{
    QOpenGLExtraFunctions& gl = *QOpenGLContext::currentContext()->extraFunctions();
    GLint target = 0;
    gl.glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &target);
    if (!isWanted(list, frame))
        start(list, frame);
    const bool hasTime = urgency == Urgency::Exact || (urgency == Urgency::Moving ? m_exactSeconds < maxMovingFrame
                                                                                  : m_exactSeconds < maxStillFrame ||
                                                                                        m_indexCount < lightestToSlice);
    // What moves cannot wait for its textures: those of a movie would never be whole.
    m_isUploading = !m_isExact && urgency == Urgency::Still && !m_renderer.uploadAhead(list, QDeadlineTimer(maxUpload));
    if (m_isUploading)
        return;
    if (!m_isExact && hasTime)
        drawSlice(list, Slice::whole);
    else if (!m_isExact && setIfChanged(m_hasDraft, true))
        drawDraft(list);

    const QOpenGLFramebufferObject& shown = m_isExact ? *m_exact : *m_draft;
    gl.glBindFramebuffer(GL_READ_FRAMEBUFFER, shown.handle());
    gl.glBindFramebuffer(GL_DRAW_FRAMEBUFFER, static_cast<GLuint>(target));
    gl.glBlitFramebuffer(0, 0, shown.width(), shown.height(), 0, 0, frame.size.width(), frame.size.height(),
                         GL_COLOR_BUFFER_BIT, shown.size() == frame.size ? GL_NEAREST : GL_LINEAR);
    gl.glBindFramebuffer(GL_FRAMEBUFFER, static_cast<GLuint>(target));
}

bool LivePicture::refine(DrawList& list)
{
    if (m_isExact || !list.scene().isAt(m_revision))
        return false;
    if (m_isUploading)
        return !m_renderer.uploadAhead(list, QDeadlineTimer(maxUpload));
    if (m_drawn == 0 && m_renderer.uploadLargeMesh(list))
        return true;
    drawSlice(list, std::max(shortestSlice, static_cast<std::size_t>(static_cast<double>(m_indexCount) * maxSlice /
                                                                     std::max(m_exactSeconds, maxSlice))));
    return !m_isExact;
}

void LivePicture::drawSlice(DrawList& list, std::size_t length)
{
    QElapsedTimer started;
    started.start();
    bindWithSize(m_exact, m_frame.size, m_samples);
    Frame frame = m_frame;
    frame.slice = {m_drawn, m_drawn + length - length % Slice::unit};
    m_drawn = frame.slice.end;
    m_isExact = m_renderer.render(list, frame);
    m_secondsSoFar += secondsToFinish(started);
    // One slow frame, in which shaders were compiled say, counts for only so much.
    if (m_isExact)
        m_exactSeconds = std::min(m_secondsSoFar, std::max(3 * m_exactSeconds, 2 * maxMovingFrame));
}

void LivePicture::drawDraft(DrawList& list)
{
    QElapsedTimer started;
    started.start();
    const DraftLevel& level = draftLevels.at(m_draftLevel);
    Frame frame = m_frame;
    frame.size = (frame.size * level.scale).expandedTo({1, 1});
    frame.pixelScale *= level.scale;
    frame.detail = detailFor(m_indexCount, level);
    frame.isDraft = true;
    bindWithSize(m_draft, frame.size, 0);
    m_renderer.render(list, frame);

    const double seconds = secondsToFinish(started);
    m_trend = seconds > maxMovingFrame         ? std::max(m_trend, 0) + 1
              : seconds < maxMovingFrame / 2.5 ? std::min(m_trend, 0) - 1
                                               : 0;
    if (m_trend >= 2 || m_trend <= -8) {
        // One level at most halves the work.
        const std::size_t steps = seconds > 2 * maxMovingFrame ? 2 : 1;
        m_draftLevel = m_trend > 0 ? std::min(m_draftLevel + steps, draftLevels.size() - 1)
                                   : std::max<std::size_t>(m_draftLevel, 1) - 1;
        m_trend = 0;
    }
}

} // namespace patina
