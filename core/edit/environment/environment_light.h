#pragma once

#include "core/document/document.h"
#include "core/light/radiance_cube.h"
#include "core/scene/path.h"

namespace patina {

// The source of an EnvironmentLight that Patina makes. Such a light embeds six small images in the file, and has a
// MetadataString that says what they were baked from. A light without that metadata was made by someone else, and its
// images are never changed. Patina's light is in a Group of its own; light_holder.h says why.

/// The studios follow the sky in the order of Studio.
enum class LightSource : std::uint8_t { Sky, SoftBoxes, Window, LightTent, Product, Jewellery, Outdoors };

/// Returns the first EnvironmentLight in the file, or a null path if there is none.
Path environmentLightOf(Document& document);
/// Whether the scene starts with a background, which may come from a prototype.
bool hasSky(Document& document);
/// Returns that background, or the prototype instance that holds it, or a null path.
Path startingSkyOf(Document& document);
/// Returns the `rotation` of a light whose images are turned like a Background under this rotation. X_ITE puts a cube
/// map's front half a turn from a Background's.
Value lightRotation(const glm::dmat3& turn);
/// Makes an EnvironmentLight with no images, which only names its source.
NodePtr lightNaming(LightSource source);
/// Returns nothing for a light that Patina did not make.
std::optional<LightSource> sourceOf(const Node& light);

/// Adds a light, or changes the source of the light that Patina made, as one undo step. A light that someone else made
/// is removed, so ask the user first.
NodePtr setEnvironmentLight(Document& document, LightSource source);
/// Brings a light from the sky up to date, after an edit that ran without the rules. Needs an open undo step.
void bakeLightFromSkyAgain(Document& document);
/// Moves a light from the top of the scene, where earlier releases wrote it, into its own Group, as one undo step.
void putLightInHolder(Document& document, const NodePtr& light);

/// Makes the light for a scene whose user has not chosen one: light from the sky, made stronger if the sky is dim, or
/// the soft boxes if the sky would not light a metal. The light is not added to the scene.
NodePtr makeFittingLight(Document& document);
void addFittingLight(Document& document);

/// Ties a DirectionalLight to a direction in the Background's coordinates. Needs an open undo step.
void pinSunToSky(Document& document, const NodePtr& sun, glm::vec3 towardsSun);
bool isPinnedToSky(const Node& sun);
void unpinSun(Document& document, const NodePtr& sun);

/// Makes each later edit of the file's first sky also update the light from that sky and a sun that is pinned to it, in
/// the same undo step. An edit that takes the light out of its Group also removes the Group.
void keepLightInStepWithSky(Document& document);

/// Whether the material is a metal or a glass, which shows little except its surroundings.
bool reflectsSurroundings(const Node& material);
bool hasPhysicalMaterials(Node& root);
/// Adds the fitting light for an imported model that has physical materials, if no light of the model reaches them and
/// the scene has no EnvironmentLight. Returns whether a light was added.
bool addLightForModelIfNeeded(Document& document, Node& model);

} // namespace patina
