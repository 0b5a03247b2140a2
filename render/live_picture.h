#pragma once

#include "render/renderer.h"

class QOpenGLFramebufferObject;

namespace patina {

class FrameTimer;

/// Keeps a window's picture up to date, however slow the scene is to draw. If the exact picture would take too long, it
/// shows a draft, which has lower quality, and then draws the exact picture a slice at a time. The device's FramePacing
/// says what is too long. It belongs to the current context and throws RenderError, just as Renderer does.
class LivePicture {
public:
    enum class Urgency : std::uint8_t {
        Exact, ///< However long it takes.
        Still,
        Moving, ///< Another frame will follow at once.
    };

    explicit LivePicture(const std::optional<DeviceProfile>& profile = {});
    ~LivePicture();

    /// Sets the samples per pixel of the exact picture. 0 turns anti-aliasing off.
    void setSamples(int samples);
    /// Draws into the bound framebuffer, which has one sample a pixel. For a still picture, the framebuffer keeps its
    /// old contents until `refine` has uploaded the large textures.
    void paint(DrawList& list, const Frame& frame, Urgency urgency);
    bool isExact() const { return m_isExact; }
    /// Draws one more slice of the exact picture, for a later `paint` of the same frame. Returns whether more are
    /// needed.
    bool refine(DrawList& list);

    const Problems& problems() const { return m_renderer.problems(); }
    /// Computes what the first frames of a list will need. It uses no OpenGL, and may run on any thread.
    static void prepare(DrawList& list);

private:
    enum class Work : std::uint8_t { Draft, Slice, LastSlice };

    const FramePacing& pacing() const;
    bool isSameRequest(const DrawList& list, const Frame& frame) const;
    void start(DrawList& list, const Frame& frame);
    bool hasTimeForExact(Urgency urgency) const;
    void drawSlice(DrawList& list, std::size_t length);
    void drawTraced(DrawList& list);
    void drawDraft(DrawList& list);
    void updateEstimates();
    void adaptDraftLevel(double seconds);

    Renderer m_renderer;
    std::unique_ptr<FrameTimer> m_timer;
    std::unique_ptr<QOpenGLFramebufferObject> m_exact;
    std::unique_ptr<QOpenGLFramebufferObject> m_draft;
    // The picture that is requested.
    int m_samples = 4;
    EvaluatedScene::Revision m_revision;
    Frame m_frame;
    Overlays m_overlays;
    std::size_t m_indexCount = 0;
    // The progress towards that picture.
    std::size_t m_indicesDrawn = 0;
    double m_secondsSoFar = 0;
    bool m_isExact = false;
    bool m_hasDraft = false;
    bool m_isUploading = false;
    // The estimates of this computer's speed.
    Work m_timedWork = Work::Draft; ///< What the timer has measured last.
    double m_exactSeconds = 0;
    std::size_t m_draftLevel;
    int m_trend = 0; ///< The number of slow drafts in a row. Quick drafts count as negative.
};

} // namespace patina
