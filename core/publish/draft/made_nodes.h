#pragma once

#include "core/assets/image.h"
#include "core/geometry/mesh.h"
#include "core/light/tone_mapping.h"

#include <functional>

namespace patina {

// The images and nodes that passes put into a draft.

/// Encodes pixels as "jpeg" or "webp". The result is empty if Qt has no plug-in for the format.
QByteArray lossyBytesOf(const QImage& pixels, const char* format, int quality);
/// The URL of an image that a pass has made. It is lossless, and is compressed with all others at the end.
Value urlOfPixels(const QImage& pixels);
/// Makes an ImageTexture that does not repeat.
NodePtr textureOfPixels(const QImage& pixels);
/// Makes an ImageTexture that wraps and filters as `like` does.
NodePtr textureLike(const Node& like, Value url);
/// Makes such a texture, with each of the image's colours changed.
NodePtr recoloredTexture(const Node& like, const Image& image, const std::function<glm::vec4(glm::vec4)>& change);

/// Returns a field of colours under an exposure and a tone map.
Value mappedColors(const Value& colors, const ToneMapping& tone);

/// Makes an IndexedFaceSet of a mesh, without the vertices that are repeated or unused.
NodePtr compactFaceSetOf(const Mesh& mesh);
/// Returns the mesh with each vertex once, and none that is unused.
Mesh welded(const Mesh& mesh);

/// Makes a node of a type that only one viewer has.
NodePtr ownNode(std::string_view type);
/// These set a field that only one viewer has.
void setOwn(Node& node, std::string_view field, std::string text);
void setOwnChild(Node& node, std::string_view field, const NodePtr& child);

/// Makes a Shape whose Appearance has only a texture, which may be null. No viewer lights such a shape.
NodePtr unlitShapeOf(const NodePtr& geometry, const NodePtr& texture);

} // namespace patina
