#pragma once

#include "core/edit/material/shapes.h"

#include <QStringList>

#include <map>

namespace patina {

enum class MapRole : std::uint8_t { Color, Normal, Roughness, Metallic, Occlusion, Packed, Emissive, Unused };

/// Guesses an image's role from the last telling word of its name, as in `oak_normal_2k.png`. Returns nothing if no
/// word tells. A Packed map has occlusion, roughness and metallic in red, green and blue.
std::optional<MapRole> roleOfImage(const QString& file);

/// Returns the image files among the paths, and those directly inside the paths that are folders.
QStringList imagesAmong(const QStringList& paths);

/// One image, or several images of one material, sorted by texture slot.
struct TextureSet {
    std::map<MapRole, QString> files;
    std::string packUrl; ///< The data URL of the Packed map, if that map was generated.
    bool hasMetal = false;
    QStringList unused; ///< The files that have no slot.
    QString title; ///< The name of the undo step.
};

/// Sorts images into a set. Roughness and metallic maps are packed into a generated image, which is slow, so this may
/// run on any thread. Throws EditError or FileError.
TextureSet textureSetOf(const QStringList& files);

/// Applies the set to the shapes, and to no others. A set with a Packed map makes the material physical. Throws
/// EditError or FileError.
void applyTextureSet(Document& document, const std::vector<Path>& shapes, const TextureSet& set);

} // namespace patina
