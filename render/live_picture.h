#pragma once

#include "render/renderer.h"

class QOpenGLFramebufferObject;

namespace patina {

/// Keeps a window's picture up with its scene, however slow that is to draw. Where the exact picture would take too
/// long it shows a draft, a picture of lower quality, and then makes the exact one a slice at a time. Like Renderer, it
/// belongs to the current context.
class LivePicture {
public:
    enum class Urgency : std::uint8_t {
        Exact, ///< However long it takes.
        Still,
        Moving, ///< Another frame will follow at once.
    };

    /// Throws RenderError.
    LivePicture();
    ~LivePicture();

    /// For each pixel of the exact picture; 0 for no anti-aliasing.
    void setSamples(int samples);
    /// Draws into the bound framebuffer, which has one sample a pixel. A still picture leaves that as it is until
    /// `refine` has uploaded its large textures.
    void paint(DrawList& list, const Frame& frame, Urgency urgency);
    bool isExact() const { return m_isExact; }
    /// Draws one more slice of the exact picture, for a later `paint` of the same frame. Says whether more are due.
    bool refine(DrawList& list);

    const Problems& problems() const { return m_renderer.problems(); }
    /// Works out ahead, with no OpenGL and on any thread, what the first frames of a list will need.
    static void prepare(DrawList& list);

private:
    bool isWanted(const DrawList& list, const Frame& frame) const;
    void start(DrawList& list, const Frame& frame);
    void drawSlice(DrawList& list, std::size_t length);
    void drawDraft(DrawList& list);

    Renderer m_renderer;
    std::unique_ptr<QOpenGLFramebufferObject> m_exact;
    std::unique_ptr<QOpenGLFramebufferObject> m_draft;
    // What is wanted.
    int m_samples = 4;
    EvaluatedScene::Revision m_revision;
    Frame m_frame;
    Overlays m_overlays;
    std::size_t m_indexCount = 0;
    // How far the exact picture has come.
    std::size_t m_drawn = 0;
    double m_secondsSoFar = 0;
    bool m_isExact = false;
    bool m_hasDraft = false;
    bool m_isUploading = false;
    // What has been learnt of this computer's speed.
    double m_exactSeconds = 0;
    std::size_t m_draftLevel;
    int m_trend = 0; ///< The count of drafts in a row that were slow, or if negative quick.
};

} // namespace patina
