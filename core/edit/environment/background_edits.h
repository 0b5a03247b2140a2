#pragma once

#include "core/assets/panorama.h"
#include "core/edit/edit_target.h"
#include "core/light/sky.h"

#include <map>

namespace patina {

// Each edit is one step, and throws EditError or FileError where it cannot be done.

/// An empty file name clears the face.
void setFaces(Document& document, const EditTarget& background, const std::map<Face, QString>& files);

/// The same from URLs. An empty one clears the face.
void setFaceUrls(Document& document, const EditTarget& background, const std::map<Face, std::string>& urls);
/// The first URL of a face; empty if it has none.
std::string faceUrl(const Node& background, Face face);
/// To Background or TextureBackground, with the name, the gradient and the images. Gives the node that there is then.
NodePtr changeBackgroundKind(Document& document, const EditTarget& background, Id kind);

/// In radians about the vertical, by a Transform that holds the background alone; 0 without one.
double turnOfBackground(const Path& background);
void turnBackground(Document& document, const EditTarget& background, double angle);

/// Moves a bindable node ahead of `first`, which is the one that the file starts with now.
void startWith(Document& document, const Path& bindable, const Path& first);

} // namespace patina
