#pragma once

#include "core/assets/panorama.h"
#include "core/edit/edit_target.h"
#include "core/light/sky.h"

#include <map>

namespace patina {

// Each edit is one undo step, and throws EditError or FileError if it cannot be done.

/// Sets faces from image files. An empty file name clears the face.
void setFaces(Document& document, const EditTarget& background, const std::map<Face, QString>& files);

/// Sets faces from URLs. An empty URL clears the face.
void setFaceUrls(Document& document, const EditTarget& background, const std::map<Face, std::string>& urls);
/// Returns the first URL of a face, or an empty string if it has none.
std::string faceUrl(const Node& background, Face face);
/// Gives a background the kind and the faces that it had when `old` was copied from it.
void restorePanorama(Document& document, const EditTarget& background, const Node& old);
/// Converts to Background or TextureBackground, keeping the name, the gradient and the images. Returns the new node.
NodePtr changeBackgroundKind(Document& document, const EditTarget& background, Id kind);

/// Returns the rotation about the vertical axis, in radians, of a Transform that holds only the background. Returns 0
/// if there is no such Transform.
double turnOfBackground(const Document& document, const Path& background);
void turnBackground(Document& document, const EditTarget& background, double angle);

/// Moves a bindable node ahead of `first`, the node that is now bound when the file is opened.
void startWith(Document& document, const Path& bindable, const Path& first);

} // namespace patina
