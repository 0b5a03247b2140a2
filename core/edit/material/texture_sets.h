#pragma once

#include "core/edit/material/shapes.h"

#include <QStringList>

#include <map>

namespace patina {

enum class MapRole : std::uint8_t { Color, Normal, Roughness, Metallic, Occlusion, Packed, Emissive, Unused };

/// By the last word of the file's name that says so, as in `oak_normal_2k.png`. Nothing if none does.
/// Packed is occlusion, roughness and metallic in red, green and blue.
std::optional<MapRole> roleOfImage(const QString& file);

/// The image files among these and directly in these folders.
QStringList imagesAmong(const QStringList& paths);

/// One image, or several of one material, sorted into its slots.
struct TextureSet {
    std::map<MapRole, QString> files;
    std::string packUrl; ///< Holds the Packed map, if that was generated.
    bool hasMetal = false;
    QStringList unused; ///< The files that found no slot.
    QString title; ///< For the history.
};

/// Roughness and metallic maps are packed into a generated image. That takes long, and may be done on any thread.
/// Throws EditError or FileError.
TextureSet textureSetOf(const QStringList& files);

/// Textures the shapes, and no others. A set with a Packed map makes the material physical. Throws EditError or
/// FileError.
void applyTextureSet(Document& document, const std::vector<Path>& shapes, const TextureSet& set);

} // namespace patina
