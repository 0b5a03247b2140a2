#pragma once

#include "core/bake/bake_settings.h"

#include <QByteArray>

#include <array>

namespace patina {

/// One use of a node in a scene without a bake: its position among the children of each group, from the Scene down.
using Address = std::vector<std::uint32_t>;

/// The nodes by which a shape shows what was baked for it.
enum class Construction : std::uint8_t {
    OcclusionMap, ///< Its material gets an occlusion map, which takes X3D 4.
    OcclusionOverlay, ///< A second mesh lies just above it, in black with an alpha.
    LightMap, ///< It shows a texture of its finished colours, and has no material.
    LightOverlay, ///< It shows its own texture with no material, under a second mesh that adds light and shade.
};
inline constexpr std::size_t constructionCount = 4;

constexpr bool hasOverlay(Construction construction)
{
    return construction == Construction::OcclusionOverlay || construction == Construction::LightOverlay;
}

constexpr bool holdsLight(Construction construction)
{
    return construction == Construction::LightMap || construction == Construction::LightOverlay;
}

struct BakedShape {
    Address address;
    Construction construction;
    NodePtr surface; ///< The geometry that takes the place of the shape's own, if one does.
    NodePtr overlay; ///< The geometry of the second mesh, if there is one.
};

/// Shapes that were not baked, for one reason.
struct LeftOut {
    enum class Reason : std::uint8_t {
        Moves,
        Changes, ///< Something else than its place is animated, or it follows the camera.
        InInline,
        InPrototype,
        DistantLevel,
        Unlit,
        Transparent,
        NotMatt,
        Special, ///< It has a shader, hatches or fog depths, or is not in a Shape.
    };

    Reason reason;
    /// The Shapes, or the Inlines or prototype instances that draw them.
    std::vector<Address> addresses = {};
    std::vector<std::string> names = {}; ///< The first few, to tell the user.
    std::size_t shapeCount = 0;

    /// Says which shapes were left out, and why.
    std::string message() const;
};

/// The result of baking. It refers to no node of the scene that was baked.
struct Bake {
    std::vector<BakedShape> shapes;
    std::array<QByteArray, constructionCount> atlases; ///< A PNG for each construction that is used.
    NodePtr groundQuad; ///< The geometry of the ground shadow, or null.
    QByteArray groundImage;
    std::string fingerprint;
    std::vector<LeftOut> leftOut;
    std::vector<std::string> notes;
    /// The lights whose `shadows` is on, although their shadows are baked. Viewers would draw those twice.
    std::vector<Address> lightsWithShadows;

    bool isEmpty() const { return shapes.empty() && !groundQuad; }
};

} // namespace patina
