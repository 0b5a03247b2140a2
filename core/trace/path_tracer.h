#pragma once

#include "core/base/progress.h"
#include "core/trace/film.h"
#include "core/trace/trace_view.h"

#include <memory>

namespace patina {

class TraceScene;

/// Traces one picture of a scene, on all cores, and refines it with each call. The same scene, view and count of paths
/// give the same picture, however the paths were divided among the calls. One thread at a time may use it.
///
///     auto scene = std::make_shared<const TraceScene>(snapshotOf(evaluated, view.camera), cache);
///     PathTracer tracer(scene, view);
///     tracer.addSamples(64, proceeds);
///     TracedPicture picture = tracer.picture(tone, true);
class PathTracer {
public:
    /// Throws std::bad_alloc if the picture is too large.
    PathTracer(std::shared_ptr<const TraceScene> scene, const TraceView& view);
    ~PathTracer();

    /// Adds this many paths to each pixel. `proceeds` is called from any thread, but never from two at once. If it says
    /// no, this throws Cancelled within a few milliseconds.
    void addSamples(int count, const Progress& proceeds = {});
    int samples() const { return m_samples; }

    TracedPicture picture(const ToneMapping& tone, bool denoises, const Progress& proceeds = {}) const;

private:
    struct Setting;

    std::unique_ptr<const Setting> m_setting;
    std::vector<FilmPixel> m_film;
    int m_samples = 0;
};

} // namespace patina
