#pragma once

#include "edit/environment/panorama.h"
#include "edit/subject.h"

#include <map>

namespace patina {

// Each edit is one step, and throws EditError or FileError where it cannot be done.

/// The url field of a Background, or the texture field of a TextureBackground.
const Field& faceField(const Node& background, Face face);

/// An empty file name clears the face.
void setFaces(Document& document, const Subject& background, const std::map<Face, QString>& files);

/// To Background or TextureBackground, with the name, the gradient and the images. Gives the node that there is then.
NodePtr changeBackgroundKind(Document& document, const Subject& background, Id kind);

/// In radians about the vertical, by a Transform that holds the background alone; 0 without one.
double turnOfBackground(const Path& background);
void turnBackground(Document& document, const Subject& background, double angle);

/// Moves a bindable node ahead of `first`, which is the one that the file starts with now.
void startWith(Document& document, const Path& bindable, const Path& first);

} // namespace patina
