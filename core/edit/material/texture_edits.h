#pragma once

#include "core/edit/material/shapes.h"

namespace patina {

/// A new ImageTexture of a file, by its URL from the scene. Throws FileError if it is not an image.
NodePtr imageTextureOf(Document& document, const QString& file);

/// Puts a texture into a field of each target. An emissive or specular colour that is black becomes white, or the map
/// would not show.
void setTexture(Document& document, const EditTargets& owners, Id field, const NodePtr& texture);

/// The URL that holds a file's content itself.
std::string dataUrlOf(const QByteArray& content);
bool isEmbedded(const Node& texture);
/// These throw EditError or FileError.
void embedImage(Document& document, const NodePtr& texture);
void extractImage(Document& document, const NodePtr& texture, const QString& file);
/// The extension, without its dot, of the file that extractImage writes.
QString extractedSuffix(Document& document, const Node& texture);

enum class Wrapping : std::uint8_t { Repeat, Mirror, Clamp, Border };
enum class Filtering : std::uint8_t { Smooth, Pixels, Finest };

/// Nothing where the texture's fields say something else than one of these.
std::optional<Wrapping> wrappingOf(const Node& texture);
std::optional<Filtering> filteringOf(const Node& texture);
/// Each adds a TextureProperties only where repeatS and repeatT cannot say it.
void setWrapping(Document& document, const EditTargets& textures, Wrapping wrapping);
void setFiltering(Document& document, const EditTargets& textures, Filtering filtering);

/// One texture of a MultiTexture, with its entries in the three lists beside it.
struct MultiTextureStage {
    NodePtr texture;
    std::string mode = "MODULATE";
    std::string source = {};
    std::string function = {};
};

std::vector<MultiTextureStage> stagesOf(const Node& multiTexture);
void setStages(Document& document, const NodePtr& multiTexture, const std::vector<MultiTextureStage>& stages,
               const QString& title);
/// Adds a texture on top of what a field holds, which becomes a MultiTexture if it is not one.
void addTextureStage(Document& document, const EditTarget& owner, Id field, const NodePtr& texture);

} // namespace patina
