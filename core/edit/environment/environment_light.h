#pragma once

#include "core/document/document.h"
#include "core/light/radiance_cube.h"
#include "core/scene/path.h"

namespace patina {

// The EnvironmentLight that Patina makes. It holds six small pictures in the file itself, and a MetadataString that
// says what they were baked from. A light without that is someone else's, and its pictures are never touched.
// It stands in a Group of its own; light_holder.h says why.

enum class LightSource : std::uint8_t { Sky, SoftBoxes, Window, LightTent };

/// The first in the file; null if there is none.
Path environmentLightOf(const Document& document);
/// Nothing for a light that someone else wrote.
std::optional<LightSource> sourceOf(const Node& light);

/// Adds a light, or gives another source to the one that Patina has made, as one step. One that someone else wrote is
/// removed, so ask first.
NodePtr setEnvironmentLight(Document& document, LightSource source);
/// Gives that Group to a light at the top of the scene, where earlier releases wrote it, as one step.
void putLightInHolder(Document& document, const NodePtr& light);

/// The light for a scene whose user has chosen none: its sky, made stronger if that is dim, or the soft boxes if the
/// sky would not light a metal. It is not in the scene.
NodePtr makeFittingLight(Document& document);
void addFittingLight(Document& document);

/// Ties a DirectionalLight to a place in the sky, given in the Background's frame. Part of an open step.
void pinSunToSky(Document& document, const NodePtr& sun, glm::vec3 towardsSun);
void unpinSun(Document& document, const NodePtr& sun);

/// From now on an edit of the sky that the file starts with also updates, in the same step, the light from that sky and
/// a sun that is pinned to it. An edit that takes the light out of its Group also removes that.
void keepLightInStepWithSky(Document& document);

/// Whether it is a metal or a glass, which shows little but its surroundings.
bool mirrorsSurroundings(const Node& material);
bool hasPhysicalMaterials(Node& root);
/// Lights an imported model that has physical materials and no light of its own that reaches it with addFittingLight(),
/// if the scene has no EnvironmentLight either. Says whether it did.
bool lightModel(Document& document, Node& model);

} // namespace patina
