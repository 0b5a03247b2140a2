#include "render/offline_renderer.h"

#include "core/assets/png.h"
#include "core/base/file_error.h"
#include "core/base/translation.h"
#include "core/platform/process.h"
#include "core/trace/ground_shadow.h"
#include "core/trace/path_tracer.h"
#include "core/trace/trace_scene.h"
#include "render/picking/picking.h"
#include "render/picture_maker.h"

namespace patina {
namespace {

/// The system would rather end the program than refuse the memory.
void requireMemoryToTrace(QSize size)
{
    // The denoiser needs about as much again as the film.
    constexpr std::uint64_t bytesPerPixel = 2 * sizeof(FilmPixel);
    if (bytesPerPixel * size.width() * size.height() > physicalMemory() / 4 * 3)
        throw RenderError(
            trMessage("this computer has too little memory to trace %1 by %2 pixels; choose a smaller size",
                      size.width(), size.height()));
}

} // namespace

OfflineRenderer::OfflineRenderer(DrawList& list, std::function<PictureMaker&()> rasteriser)
    : m_list(list), m_rasteriser(std::move(rasteriser))
{
}

QImage OfflineRenderer::render(const PictureOptions& options, const Progress& proceeds)
{
    reportProgress(proceeds, 0);
    m_problems.clear();
    if (options.isTraced)
        return trace(options, proceeds);
    Frame frame = options.frame;
    if (options.hasGroundShadow && !m_list.flat().hasBakedGround())
        frame.groundShadow = groundShadowFor(options, proceeds);
    return rasterise(frame, options.samples);
}

void OfflineRenderer::takeSnapshot(const PictureOptions& options)
{
    const Frame& frame = options.frame;
    SceneSnapshot snapshot = snapshotOf(m_list.scene(), frame.camera, {frame.lighting, frame.hidesFog});
    if (options.groundLevel)
        snapshot.groundLevel = static_cast<float>(*options.groundLevel - snapshot.origin.y);
    m_traceScene = std::make_shared<const TraceScene>(std::move(snapshot), *m_list.bvhCache());
}

std::shared_ptr<const GroundShadow> OfflineRenderer::groundShadowFor(const PictureOptions& options,
                                                                     const Progress& proceeds)
{
    const auto lightingAndLevel = std::pair(options.frame.lighting, options.groundLevel);
    if (!m_list.scene().isAt(m_shadowedRevision) || m_shadowedLightingAndLevel != lightingAndLevel ||
        !m_shadowedScene->snapshot().isLitAsFrom(options.frame.camera)) {
        takeSnapshot(options);
        m_groundShadow =
            std::make_shared<const GroundShadow>(groundShadowOf(*m_traceScene, GroundQuality::Fine, proceeds));
        m_shadowedScene = m_traceScene;
        m_shadowedRevision = m_list.scene().revision();
        m_shadowedLightingAndLevel = lightingAndLevel;
    }
    return m_groundShadow;
}

QImage OfflineRenderer::trace(const PictureOptions& options, const Progress& proceeds)
{
    const Frame& frame = options.frame;
    requireMemoryToTrace(frame.size);
    TraceView view{.camera = frame.camera,
                   .size = frame.size,
                   .hasGround = options.hasGroundShadow,
                   .isTransparent = frame.hidesBackground,
                   .emptyColor = frame.emptyColor,
                   .pixelScale = frame.pixelScale,
                   .seed = options.seed};
    if (const std::optional<DepthOfField>& lens = options.depthOfField)
        view.lens = {lens->distance ? *lens->distance : automaticFocusDistance(m_list, frame),
                     static_cast<float>(lens->blur / 100)};
    takeSnapshot(options);
    // A missing OpenGL must show before the long work.
    if (m_traceScene->needsRasteriser())
        m_rasteriser();
    TracedPicture picture = [&] {
        // Denoising takes about as long as three paths for each pixel.
        const float traced = static_cast<float>(options.samples) / static_cast<float>(options.samples + 3);
        PathTracer tracer(m_traceScene, view);
        tracer.addSamples(options.samples, partOf(proceeds, 0, traced));
        return tracer.picture(frame.tone, options.denoises, partOf(proceeds, traced, 1));
    }();
    reportProgress(proceeds, 1);
    if (!m_traceScene->needsRasteriser())
        return finishedPicture(std::move(picture.pixels), m_list, frame);
    Frame overlaid = frame;
    overlaid.traced = std::make_shared<const TracedPicture>(std::move(picture));
    return rasterise(overlaid, antialiasingFor(frame.size));
}

QImage OfflineRenderer::rasterise(const Frame& frame, int samples)
{
    PictureMaker& maker = m_rasteriser();
    QImage picture = maker.render(m_list, frame, samples);
    m_problems = maker.problems();
    return picture;
}

int antialiasingFor(QSize size)
{
    // Past this, the samples would take gigabytes, and a pixel is too small to need them.
    constexpr qint64 maxPixels = 40'000'000;
    return qint64{size.width()} * size.height() > maxPixels ? 1 : PictureOptions().samples;
}

std::optional<float> focusDistanceAt(DrawList& list, const Frame& frame, glm::vec2 point)
{
    list.scene().faceCamera(frame.camera);
    const std::optional<Hit> hit = pick(list, frame.camera, point, {frame.size.width(), frame.size.height()});
    if (!hit)
        return std::nullopt;
    return glm::dot(hit->point - frame.camera.position(), frame.camera.forward());
}

float automaticFocusDistance(DrawList& list, const Frame& frame)
{
    if (const auto seen = focusDistanceAt(list, frame, glm::vec2(frame.size.width(), frame.size.height()) / 2.F))
        return *seen;
    const Box bounds = list.bounds();
    const float middle = glm::dot(bounds.center() - frame.camera.position(), frame.camera.forward());
    return bounds.isEmpty() || bounds.radius() <= 0 ? 1 : middle > 0 ? middle : bounds.radius();
}

QByteArray encodePng(const QImage& picture, const QString& path)
{
    QByteArray png = pngBytesOf(picture, PngCompression::Light);
    if (png.isEmpty())
        throw FileError(path, {}, trMessage("the picture could not be encoded"));
    return png;
}

} // namespace patina
