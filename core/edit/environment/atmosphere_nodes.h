#pragma once

#include "core/edit/edit_target.h"

#include <glm/mat3x3.hpp>

namespace patina {

class SkyCache;

/// The nodes of a scene that a sky is written to, and how the scene is being looked at.
struct AtmosphereParts {
    EditTarget background;
    EditTarget fog;
    EditTarget navigation;
    /// Measures how far the viewer sees into the scene, in the fog's own units. That may take a moment.
    std::function<double()> reach;
    glm::dvec3 ahead{0, 0, -1}; ///< The direction of view, in the world.
    glm::dvec3 eye{0, 0, 10};
    double moment = 0; ///< How far an animated sky is through its cycle, from 0 to 1.
    SkyCache* cache = nullptr; ///< It may be null.

    /// The rotation from the background's frame to the world.
    glm::dmat3 turnOfSky() const;
};

/// Returns the background, fog and NavigationInfo that are bound when the file is opened.
AtmosphereParts firstParts(Document& document, double reach);

/// A sky with its fog and its lights, as nodes that are in no scene. Any of them may be null.
struct AtmosphereNodes {
    NodePtr background;
    NodePtr fog;
    NodePtr sun;
    NodePtr skylight;
    /// An EnvironmentLight. If it names a source and has no images, its intensity is relative to that source's own.
    NodePtr light;

    /// Finds the nodes at the top of a preset's scene.
    static AtmosphereNodes of(const Node& content);
};

/// Returns the DirectionalLight of this name at the top of the scene, or null.
NodePtr findNamedLight(const Document& document, const std::string& name);
/// Returns that light, and adds it if it is missing. Needs an open undo step.
NodePtr namedLight(Document& document, const std::string& name);

/// Whether a new sky should bring an EnvironmentLight. It should not if the scene has one that Patina did not make, or
/// if the file is older than X3D 4 and has no material that the light would affect.
bool takesEnvironmentLight(Document& document);

/// Copies the nodes' fields into the scene. Other lights are left alone, but the headlight is turned off if there are
/// new lights. Their shadows are left out of a file older than X3D 4. Needs an open undo step. Throws EditError.
void applyAtmosphereNodes(Document& document, const AtmosphereParts& parts, const AtmosphereNodes& nodes);

} // namespace patina
