#include "core/trace/path_tracer.h"

#include "core/jobs/parallel.h"
#include "core/trace/pixel_tracer.h"

namespace patina {

namespace {

constexpr int tileSide = 8;

TraceView inSnapshot(TraceView view, const SceneSnapshot& snapshot)
{
    view.camera.toWorld[3] = glm::dvec4(view.camera.toWorld[3]) - glm::dvec4(snapshot.origin, 0);
    return view;
}

bool isOnlyBackground(const FilmPixel& pixel)
{
    return pixel.surfaceWeight == 0 && pixel.opaquePaths == 0 && pixel.groundWeight == 0;
}

/// Gives each pixel from `first` to before `last` this many paths in all.
void traceTile(PixelTracer& tracer, std::span<FilmPixel> film, const TraceView& view, glm::ivec2 first, glm::ivec2 last,
               float paths)
{
    const auto traceUpTo = [&](float wanted) {
        bool hasShapes = false;
        for (int y = first.y; y < last.y; ++y) {
            for (int x = first.x; x < last.x; ++x) {
                FilmPixel& pixel = film[static_cast<std::size_t>(y) * view.size.width() + x];
                while (pixel.paths < wanted)
                    tracer.addPath({x, y}, pixel);
                hasShapes = hasShapes || !isOnlyBackground(pixel);
            }
        }
        return hasShapes;
    };
    // The Background needs few paths. A whole tile is judged, because the paths of one pixel may all miss a thin wire.
    constexpr float pathsForBackground = 16;
    if (traceUpTo(std::min(paths, pathsForBackground)) || view.lens.isOn())
        traceUpTo(paths);
}

} // namespace

/// What all the threads share, and none changes.
struct PathTracer::Setting {
    Setting(std::shared_ptr<const TraceScene> traced, const TraceView& inWorld)
        : scene(std::move(traced)), view(inSnapshot(inWorld, scene->snapshot())),
          visibility(*scene, glm::inverse(view.camera.toWorld)),
          ground(view.hasGround || scene->snapshot().hasBakedGround ? std::make_unique<Ground>(visibility) : nullptr)
    {
    }

    std::shared_ptr<const TraceScene> scene;
    TraceView view;
    Visibility visibility;
    std::unique_ptr<Ground> ground;
};

PathTracer::PathTracer(std::shared_ptr<const TraceScene> scene, const TraceView& view)
    : m_setting(std::make_unique<Setting>(std::move(scene), view)),
      m_film(static_cast<std::size_t>(view.size.width()) * view.size.height())
{
}

PathTracer::~PathTracer() = default;

void PathTracer::addSamples(int count, const Progress& proceeds)
{
    const TraceView& view = m_setting->view;
    const glm::ivec2 size(view.size.width(), view.size.height());
    const glm::ivec2 tiles = (size + tileSide - 1) / tileSide;
    const std::size_t tileCount = static_cast<std::size_t>(tiles.x) * tiles.y;
    const auto wanted = static_cast<float>(m_samples + count);

    // The tiles are taken in a scattered order, so that the progress is even between a quick sky and a slow model.
    constexpr std::size_t stride = 1'000'003;
    const std::size_t tilesPerChunk = std::max(16 / std::max(count, 1), 1);
    inParallel(tileCount, tilesPerChunk, proceeds, [&](std::size_t begin, std::size_t end) {
        PixelTracer tracer(m_setting->visibility, m_setting->ground.get(), view);
        for (std::size_t turn = begin; turn < end; ++turn) {
            const std::size_t tile = tileCount % stride == 0 ? turn : turn * stride % tileCount;
            const glm::ivec2 first = glm::ivec2(tile % tiles.x, tile / tiles.x) * tileSide;
            traceTile(tracer, m_film, view, first, glm::min(first + tileSide, size), wanted);
        }
    });
    m_samples += count;
}

TracedPicture PathTracer::picture(const ToneMapping& tone, bool denoises, const Progress& proceeds) const
{
    return develop(m_film, m_setting->view.size, tone, denoises, proceeds);
}

} // namespace patina
