#pragma once

#include "core/evaluate/camera.h"
#include "render/batching/view.h"

#include <QSize>

#include <functional>
#include <memory>
#include <vector>

namespace patina {

class DrawList;
struct Mesh;

/// What the editor shows on top of the scene. It never reaches a saved picture.
struct Overlays {
    float gridSpacing = 0; ///< 0 for no grid.
    glm::vec3 gridFocus{0};
    std::vector<std::uint32_t> selectedItems;
    glm::vec3 selectionColor{1, 0.62F, 0.15F};
    std::shared_ptr<const Mesh> pickedFaces = {}; ///< In the world.

    bool operator==(const Overlays&) const = default;
};

/// Studio and Sky replace the scene's lights with light from all around. Plain shows the scene as a browser of X3D 4.0
/// does: with no EnvironmentLight, and none of X_ITE's material nodes.
enum class Lighting : std::uint8_t { Scene, Studio, Sky, Plain };

struct Frame {
    Camera camera;
    QSize size; ///< In device pixels.
    float pixelScale = 1;
    const Overlays* overlays = nullptr;
    Lighting lighting = Lighting::Scene;
    DrawList* sky = nullptr; ///< Whose background gives Lighting::Sky, if not the drawn list's. With no background it
                             ///< is the studio.
    bool wireframe = false;
    bool hidesFog = false;
    glm::vec3 emptyColor{0}; ///< What is seen where a scene with no background has no shape.
    bool isDraft = false; ///< Shadows may be coarse.
    bool isLive = false; ///< Another frame can follow, so it need not wait for a large light to be filtered.
    float detail = 1; ///< The share of each mesh's triangles that is drawn.
    Slice slice = {};
    /// For a scene that nothing else shows: its images are freed once they are uploaded, and this is called after each
    /// large one.
    std::function<void()> onImageFreed = {};
};

} // namespace patina
