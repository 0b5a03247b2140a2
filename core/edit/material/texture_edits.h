#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// Makes an ImageTexture for a file, with a URL relative to the scene. Throws FileError if the file is not an image.
NodePtr imageTextureOf(Document& document, const QString& file);

/// Puts a texture into a field of each target. An emissive or specular colour that is black becomes white, or the map
/// would not show.
void setTexture(Document& document, const EditTargets& owners, Id field, const NodePtr& texture);

/// Returns a data URL that holds a file's content.
std::string dataUrlOf(const QByteArray& content);
bool isEmbedded(const Node& texture);
/// These throw EditError or FileError.
void embedImage(Document& document, const NodePtr& texture);
void extractImage(Document& document, const NodePtr& texture, const QString& file);
/// Returns the extension, without its dot, of the file that extractImage writes.
QString extractedSuffix(Document& document, const Node& texture);

enum class Wrapping : std::uint8_t { Repeat, Mirror, Clamp, Border };
enum class Filtering : std::uint8_t { Smooth, Pixels, Finest };

/// These return nothing if the texture's fields match none of the choices.
std::optional<Wrapping> wrappingOf(const Node& texture);
std::optional<Filtering> filteringOf(const Node& texture);
/// These add a TextureProperties only if repeatS and repeatT cannot express the choice.
void setWrapping(Document& document, const EditTargets& textures, Wrapping wrapping);
void setFiltering(Document& document, const EditTargets& textures, Filtering filtering);

/// One texture of a MultiTexture, with its entries in the node's three parallel lists.
struct MultiTextureStage {
    NodePtr texture;
    std::string mode = "MODULATE";
    std::string source = {};
    std::string function = {};
};

std::vector<MultiTextureStage> stagesOf(const Node& multiTexture);
void setStages(Document& document, const NodePtr& multiTexture, const std::vector<MultiTextureStage>& stages,
               const QString& title);
/// Adds a texture on top of the field's texture, which is wrapped in a MultiTexture if necessary.
void addTextureStage(Document& document, const EditTarget& owner, Id field, const NodePtr& texture);

} // namespace patina
