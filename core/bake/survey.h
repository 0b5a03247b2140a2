#pragma once

#include "core/bake/visits.h"

#include <set>

namespace patina {

/// What a bake must know about the layout of a scene, found with a few thousand rays.
class Survey {
public:
    /// `eyes` are the places of the viewpoints in the snapshot, with the one at which the scene starts first.
    Survey(const Visibility& visibility, std::span<const glm::vec3> eyes);

    /// The box around the objects. It leaves out the backdrops.
    const Box& objects() const { return m_objects; }
    /// The box within which most shadows of the objects end.
    Box shadowedArea() const;
    /// Whether an item is a floor or a wall that is far larger than all the objects together.
    bool isBackdrop(std::uint32_t item) const { return m_radii[item] >= m_backdropRadius; }
    /// Whether the scene starts in a closed room, from which little sky can be seen.
    bool isIndoors() const { return m_isIndoors; }
    /// How far away a shape still occludes, unless the user has said.
    float usualDistance() const;
    /// How far an overlay must lie above an item, for a depth buffer to tell the two apart.
    float liftOf(std::uint32_t item) const;
    /// Whether the back of a two-sided item can be seen, and so needs its own light.
    bool showsBack(std::uint32_t item) const;
    /// Whether a side of some triangles, which have this area, lies where a visitor of a closed room seldom looks.
    bool isOutOfSight(std::uint32_t item, std::span<const std::uint32_t> triangles, bool isBack, float area) const;

    /// The items that shut a lamp in, as a model of the lamp does in a viewer with no shadows.
    std::vector<std::uint32_t> lampShades() const;
    /// The occurrences of the lights that stand outside a closed room, if those give it most of its light in a viewer
    /// with no shadows.
    std::set<std::uint32_t> lightsShutOut() const;

private:
    void findObjects();
    void lookFrom(glm::vec3 eye);
    void measureRoom();
    bool isOutdoors(const Lamp& lamp) const;

    const Visibility& m_visibility;
    const SceneSnapshot& m_snapshot;
    std::vector<float> m_radii;
    float m_backdropRadius = Bvh::endless;
    Box m_objects;
    glm::vec3 m_firstEye;
    std::vector<SurfacePoint> m_seen; ///< What lies around the first viewpoint.
    std::unique_ptr<Visits> m_visits;
    bool m_isIndoors = false;
    float m_freePath = 0; ///< The median distance from a surface of the room to the next.
};

} // namespace patina
