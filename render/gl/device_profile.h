#pragma once

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace patina {

/// The sizes at which batching and simplifying meshes pay off. They weigh the cost of a draw call against that of
/// copying vertices.
struct BatchLimits {
    /// A scene with fewer shapes is drawn shape by shape, in exactly the order of the file.
    std::size_t minItemsToBatch = 256;
    /// The largest mesh that is copied into a batch.
    std::size_t maxVerticesToBatch = 600;
    /// Batching copies a mesh for each of its uses. The more shapes share this budget, the smaller each must be.
    std::size_t batchVertexBudget = 2'000'000;
    /// The largest mesh that is copied again for each view.
    std::size_t maxVerticesToJoin = 200;
    /// The largest mesh whose repeats are drawn as instances.
    std::size_t maxIndicesToInstance = 24'000;
    /// A draw call that merges shapes cannot be divided among slices, so it takes no more shapes at this length.
    std::size_t maxIndicesPerMergedCall = 96'000;

    /// A section of the scene ends at either count. Large sections make fewer calls, and small ones are rebuilt sooner.
    std::size_t sectionItems = 4096;
    std::size_t sectionVertices = 100'000;

    /// A smaller mesh has no levels of detail.
    std::size_t minIndicesToSimplify = 3 * 256;
    /// A smaller mesh has one level of detail throughout, because combining levels would take longer than it saves.
    std::size_t minIndicesToMixLevels = 3 * 150'000;
    /// A shape that may keep this many triangles in a draft is simplified, and never becomes an impostor.
    float minSimplifiedTriangles = 64;

    bool operator==(const BatchLimits&) const = default;
};

/// How a window keeps up with a scene that is slow to draw. See LivePicture. Times are in seconds.
struct FramePacing {
    enum class Timing : std::uint8_t {
        Finish, ///< glFinish and the clock. Waiting loses nothing, because the same cores do the drawing.
        TimerQuery, ///< The card's own clock, so that the processor need not wait for it.
    };
    struct DraftLevel {
        float scale; ///< The share of the picture's width and height.
        float triangles;

        bool operator==(const DraftLevel&) const = default;
    };

    Timing timing = Timing::Finish;
    /// The estimate that holds until a frame has been measured.
    double initialSecondsPerIndex = 2e-7;

    /// A slower frame is drawn as a draft during a drag. The window's other work needs the rest of a frame's 33 ms.
    double maxMovingFrame = 0.015;
    /// A slower frame is drawn in slices.
    double maxStillFrame = 0.06;
    double maxSlice = 0.025;
    std::chrono::milliseconds maxUpload{15};
    /// With fewer indices a frame's time goes on its pixels, which slices do not divide.
    std::size_t minIndicesToSlice = 150'000;
    std::size_t minIndicesPerSlice = 50'000;

    /// From the best to the quickest.
    std::array<DraftLevel, 9> draftLevels{{{1, 1024e3},
                                           {1, 256e3},
                                           {1, 64e3},
                                           {1, 32e3},
                                           {0.7F, 32e3},
                                           {0.7F, 16e3},
                                           {0.5F, 16e3},
                                           {0.5F, 8e3},
                                           {0.35F, 8e3}}};
    std::size_t firstDraftLevel = 2;

    bool operator==(const FramePacing&) const = default;
};

/// All the settings that depend on how fast the device draws. The default values were measured with Mesa's software
/// renderer.
struct DeviceProfile {
    static DeviceProfile software() { return {}; }
    static DeviceProfile hardware();
    /// Chooses between those two by OpenGL's GL_RENDERER string.
    static DeviceProfile forRenderer(std::string_view name);

    BatchLimits batching;
    FramePacing pacing;

    /// See FlushPacer. It must be a multiple of 6. Without a value, the driver decides when to flush.
    std::optional<std::size_t> maxIndicesPerFlush = 24'000;
    std::size_t maxUnfinishedFlushes = 2;

    /// The software renderer's glGenerateMipmap is slow: it compiles a shader, and draws each level as a picture.
    bool makesMipmapsOnCpu = true;
    int pixelsPerUploadStep = 1 << 16;
    // A window uploads larger textures and meshes between its frames.
    int maxPixelsToUploadInFrame = 512 * 512;
    std::size_t maxVerticesToUploadInFrame = 250'000;

    int shadowMapSide = 2048;
    int draftShadowMapSide = 512;
    /// Glass in front of other glass needs a fresh copy of the picture, and each copy costs a pass over all its pixels.
    int maxBackdropCaptures = 4;
    /// The selection's outline is drawn from simplified meshes, even in the exact picture.
    float maxOutlineTriangles = 64e3;

    bool operator==(const DeviceProfile&) const = default;
};

} // namespace patina
