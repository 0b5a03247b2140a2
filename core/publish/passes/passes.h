#pragma once

#include "core/publish/draft/draft.h"

namespace patina {

// Each pass rewrites a draft to make up for one thing that a viewer lacks or does differently, and adds to the draft's
// losses what it cannot make up for. publisher.cpp chooses the passes for a viewer, and gives their order.

/// A view to open on, and the point that the viewer turns about.
struct StartView {
    Camera camera;
    std::optional<glm::vec3> center = {};

    /// The view from the bound viewpoint.
    static StartView of(EvaluatedScene& scene);
};
/// Puts a viewpoint first in the scene, unless the first one has that view already.
void startAt(Draft& draft, const StartView& view);
/// Keeps a viewer that takes its near and far planes from the file from cutting off a very small or large scene.
void fitNearAndFarPlanes(Draft& draft);

/// Removes what nobody will see or use: hidden choices, recipes, and what only animated those.
void dropUnused(Draft& draft);
/// Removes the nodes and fields that the viewer lacks, and that no other pass imitates.
void dropUndrawn(Draft& draft);
/// Keeps the meta statements that say what a scene is and whose. Others often name the author's files and tools.
void copyCredits(const Scene& from, Draft& draft);
/// Embeds the sounds, movies, shaders and code that the scene names, and removes the paths of the author's computer.
/// Images are embedded when they are compressed.
void embedFiles(Draft& draft);

/// Gives Cortona's AdvancedAppearance its material and its first texture, which is all that other viewers can show.
void replaceCortonaNodes(Draft& draft);
bool hasMirroredShapes(EvaluatedScene& scene);
/// X3DOM and Castle draw the inside of a shape that a negative scale mirrors. So a second mirror, in
/// its mesh, undoes that. Each use of a Shape must be a node of its own.
void undoMirroring(Draft& draft);
/// Arranges transparent shapes inside others so that X_ITE or X3DOM blends them in the right order.
void orderNestedShapes(Draft& draft);

/// Makes up for how X_ITE reads normal maps and a mesh's colours.
void fitToXite(Draft& draft);
/// X_ITE dims a lamp on a physical material by the square of the distance. A page corrects that in its script. In a
/// bare file the lamp can only be made right for one distance.
void brightenLampsForXite(Draft& draft);

/// Replaces the geometry that X3DOM lacks, or shades in another way, with meshes.
void meshGeometryForX3dom(Draft& draft);
/// Leaves each appearance with only what X3DOM's materials have, and as near to its look as those come.
void fitAppearancesToX3dom(Draft& draft);

/// Replaces with unlit copies the shapes whose material, maps or shadows the viewer cannot draw. Throws Cancelled.
void bakeLight(Draft& draft, const Progress& proceeds);
/// Gives the shapes that are still lit or unlit a form that X3D 3.3 and VRML97 can hold, with the same colours.
void makeMaterialsPlain(Draft& draft);
/// These viewers blur a tiny image that Patina shows as sharp squares, so each of its pixels becomes many.
void enlargePixelArt(Draft& draft);
/// Gives the lights such a form, and makes up for Castle's own ambient light.
void makeLightsPlain(Draft& draft);
/// Puts the exposure and the tone map into the colours of the sky and the fog. A scene with no Background gets a black
/// one, because viewers have their own colours for none.
void makeSkyPlain(Draft& draft);
/// Lowers the draft to the version that the viewer reads.
void lowerVersion(Draft& draft);

} // namespace patina
