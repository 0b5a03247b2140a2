#include "render/live_picture.h"

#include "core/base/assign.h"
#include "render/gl/frame_timer.h"

#include <QOpenGLFramebufferObject>

#include <algorithm>
#include <utility>

namespace patina {
namespace {

float detailFor(std::size_t indexCount, const FramePacing::DraftLevel& level)
{
    return std::min(1.F, 3 * level.triangles / static_cast<float>(std::max<std::size_t>(indexCount, 1)));
}

void bindWithSize(Gl& gl, std::unique_ptr<QOpenGLFramebufferObject>& framebuffer, QSize size, int samples)
{
    if (framebuffer && framebuffer->size() == size)
        framebuffer->bind();
    else
        framebuffer = bindNewFramebuffer(gl, size, samples);
}

} // namespace

LivePicture::LivePicture(const std::optional<DeviceProfile>& profile)
    : m_renderer(TextureDetail::Full, profile), m_timer(std::make_unique<FrameTimer>(m_renderer.gl())),
      m_draftLevel(pacing().firstDraftLevel)
{
}

LivePicture::~LivePicture() = default;

const FramePacing& LivePicture::pacing() const
{
    return m_renderer.gl().profile().pacing;
}

void LivePicture::prepare(DrawList& list)
{
    // The device is not known yet, so this prepares for the slower one.
    const FramePacing slowest = DeviceProfile::software().pacing;
    const float detail = detailFor(list.indexCount(), slowest.draftLevels.at(slowest.firstDraftLevel));
    for (const Renderable& renderable : list.renderables()) {
        if (!renderable.batch)
            list.meshFor(renderable, glm::mat4(1), detail);
        renderable.appearance(); // Asking resolves it, and loads its textures.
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

bool LivePicture::isSameRequest(const DrawList& list, const Frame& frame) const
{
    return list.scene().isAt(m_revision) && frame.camera == m_frame.camera && frame.size == m_frame.size &&
           frame.lighting == m_frame.lighting && frame.wireframe == m_frame.wireframe &&
           frame.hidesFog == m_frame.hidesFog && frame.tone == m_frame.tone &&
           frame.hidesBackground == m_frame.hidesBackground && frame.emptyColor == m_frame.emptyColor &&
           frame.traced == m_frame.traced && frame.groundShadow == m_frame.groundShadow &&
           (frame.overlays ? m_frame.overlays && *frame.overlays == m_overlays : !m_frame.overlays);
}

void LivePicture::start(DrawList& list, const Frame& frame)
{
    const std::size_t before = std::exchange(m_indexCount, list.indexCount());
    if (m_indexCount > 2 * before || 2 * m_indexCount < before)
        m_exactSeconds = static_cast<double>(m_indexCount) * pacing().initialSecondsPerIndex;
    m_revision = list.scene().revision();
    m_frame = frame;
    m_frame.isLive = true;
    m_overlays = frame.overlays ? *frame.overlays : Overlays();
    m_frame.overlays = frame.overlays ? &m_overlays : nullptr;
    m_indicesDrawn = 0;
    m_secondsSoFar = 0;
    m_isExact = m_hasDraft = false;
}

bool LivePicture::hasTimeForExact(Urgency urgency) const
{
    if (urgency == Urgency::Moving)
        return m_exactSeconds < pacing().maxMovingFrame;
    return urgency == Urgency::Exact || m_exactSeconds < pacing().maxStillFrame ||
           m_indexCount < pacing().minIndicesToSlice;
}

void LivePicture::paint(DrawList& list, const Frame& frame, Urgency urgency)
{
    Gl& gl = m_renderer.gl();
    if (!gl.isCurrent())
        throw ContextLostError();
    const GLint target = integerOf(gl, GL_DRAW_FRAMEBUFFER_BINDING);
    updateEstimates();
    if (!isSameRequest(list, frame))
        start(list, frame);
    // A moving picture cannot wait for its textures, because the upload of a movie would never end.
    m_isUploading =
        !m_isExact && urgency == Urgency::Still && !m_renderer.uploadAhead(list, QDeadlineTimer(pacing().maxUpload));
    if (m_isUploading)
        return;
    if (!m_isExact && frame.traced)
        drawTraced(list);
    else if (!m_isExact && hasTimeForExact(urgency))
        drawSlice(list, Slice::whole);
    else if (!m_isExact && !m_hasDraft)
        drawDraft(list);

    const QOpenGLFramebufferObject& shown = m_isExact ? *m_exact : *m_draft;
    gl.glBindFramebuffer(GL_READ_FRAMEBUFFER, shown.handle());
    gl.glBindFramebuffer(GL_DRAW_FRAMEBUFFER, static_cast<GLuint>(target));
    gl.glBlitFramebuffer(0, 0, shown.width(), shown.height(), 0, 0, frame.size.width(), frame.size.height(),
                         GL_COLOR_BUFFER_BIT, shown.size() == frame.size ? GL_NEAREST : GL_LINEAR);
    gl.glBindFramebuffer(GL_FRAMEBUFFER, static_cast<GLuint>(target));
    gl.checkErrors();
}

bool LivePicture::refine(DrawList& list)
{
    if (m_isExact || !list.scene().isAt(m_revision))
        return false;
    if (!m_renderer.gl().isCurrent())
        throw ContextLostError();
    updateEstimates();
    if (m_isUploading)
        return !m_renderer.uploadAhead(list, QDeadlineTimer(pacing().maxUpload));
    if (m_indicesDrawn == 0 && m_renderer.uploadLargeMesh(list))
        return true;
    const double share = pacing().maxSlice / std::max(m_exactSeconds, pacing().maxSlice);
    drawSlice(list, std::max(pacing().minIndicesPerSlice,
                             static_cast<std::size_t>(static_cast<double>(m_indexCount) * share)));
    return !m_isExact;
}

void LivePicture::drawSlice(DrawList& list, std::size_t length)
{
    Frame frame = m_frame;
    frame.slice = {m_indicesDrawn, m_indicesDrawn + length - length % Slice::unit};
    // If the slice fails, the next one starts the picture again.
    m_indicesDrawn = 0;
    m_timer->measure([&] {
        bindWithSize(m_renderer.gl(), m_exact, frame.size, m_samples);
        m_isExact = m_renderer.render(list, frame);
    });
    m_indicesDrawn = frame.slice.end;
    m_timedWork = m_isExact ? Work::LastSlice : Work::Slice;
}

/// Most shapes are in the traced picture already, so the time of this frame says nothing about other frames.
void LivePicture::drawTraced(DrawList& list)
{
    bindWithSize(m_renderer.gl(), m_exact, m_frame.size, m_samples);
    m_isExact = m_renderer.render(list, m_frame);
}

void LivePicture::drawDraft(DrawList& list)
{
    const FramePacing::DraftLevel& level = pacing().draftLevels.at(m_draftLevel);
    Frame frame = m_frame;
    frame.size = (frame.size * level.scale).expandedTo({1, 1});
    frame.pixelScale *= level.scale;
    frame.detail = detailFor(m_indexCount, level);
    frame.isDraft = true;
    m_timer->measure([&] {
        bindWithSize(m_renderer.gl(), m_draft, frame.size, 0);
        m_renderer.render(list, frame);
    });
    m_hasDraft = true;
    m_timedWork = Work::Draft;
}

/// Takes in the time of the last draft or slice.
void LivePicture::updateEstimates()
{
    const std::optional<double> seconds = m_timer->takeSeconds();
    if (!seconds)
        return;
    if (m_timedWork == Work::Draft) {
        adaptDraftLevel(*seconds);
        return;
    }
    m_secondsSoFar += *seconds;
    // One slow frame, such as one that compiled shaders, may raise the estimate only threefold.
    if (m_timedWork == Work::LastSlice)
        m_exactSeconds = std::min(m_secondsSoFar, std::max(3 * m_exactSeconds, 2 * pacing().maxMovingFrame));
}

/// Two slow drafts in a row lower the quality, and eight quick ones raise it.
void LivePicture::adaptDraftLevel(double seconds)
{
    const double limit = pacing().maxMovingFrame;
    if (seconds > limit)
        m_trend = std::max(m_trend, 0) + 1;
    else if (seconds < limit / 2.5)
        m_trend = std::min(m_trend, 0) - 1;
    else
        m_trend = 0;

    if (m_trend >= 2) {
        // One level at most halves the work.
        const std::size_t steps = seconds > 2 * limit ? 2 : 1;
        m_draftLevel = std::min(m_draftLevel + steps, pacing().draftLevels.size() - 1);
        m_trend = 0;
    } else if (m_trend <= -8) {
        m_draftLevel = std::max<std::size_t>(m_draftLevel, 1) - 1;
        m_trend = 0;
    }
}

} // namespace patina
