#pragma once

#include "core/evaluate/camera.h"
#include "core/evaluate/scene_lighting.h"
#include "core/light/tone_mapping.h"
#include "render/batching/view.h"

#include <QSize>

#include <functional>
#include <memory>
#include <vector>

namespace patina {

class DrawList;
struct GroundShadow;
struct Mesh;
struct TracedPicture;

/// What the editor shows on top of the scene. Saved pictures have no overlays.
struct Overlays {
    float gridSpacing = 0; ///< 0 for no grid.
    glm::vec3 gridFocus{0};
    std::vector<std::uint32_t> selectedItems;
    glm::vec3 selectionColor{1, 0.62F, 0.15F};
    std::shared_ptr<const Mesh> pickedFaces = {}; ///< In the world.

    bool operator==(const Overlays&) const = default;
};

struct Frame {
    Camera camera;
    QSize size; ///< In device pixels.
    float pixelScale = 1;
    const Overlays* overlays = nullptr;
    Lighting lighting = Lighting::Scene;
    /// The list whose background gives Lighting::Sky, or null for the drawn list. With no background, the studio is
    /// used.
    DrawList* sky = nullptr;
    bool wireframe = false;
    bool hidesFog = false;
    bool hidesBackground = false; ///< The picture is transparent there, whatever the Background says.
    ToneMapping tone = {};
    glm::vec3 emptyColor{0}; ///< The background of a scene that has none.
    /// If this is set, it takes the place of the background and of all the shapes that the path tracer draws.
    std::shared_ptr<const TracedPicture> traced = {};
    std::shared_ptr<const GroundShadow> groundShadow = {}; ///< A traced picture has its own.
    bool isDraft = false; ///< Shadows may be coarse.
    bool isLive = false; ///< Another frame can follow, so it need not wait for a large light to be filtered.
    float detail = 1; ///< The share of each mesh's triangles that is drawn.
    Slice slice = {};
    /// If this is set, images free their pixels once they are uploaded, and it is called after each large image. Set it
    /// only for a scene that nothing else shows.
    std::function<void()> onImageFreed = {};
};

} // namespace patina
