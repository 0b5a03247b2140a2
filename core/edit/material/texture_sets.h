#pragma once

#include "core/edit/material/shapes.h"

#include <QStringList>

namespace patina {

enum class MapRole : std::uint8_t { Color, Normal, Roughness, Metallic, Occlusion, Packed, Emissive, Unused };

/// By the last word of the file's name that says so, as in `oak_normal_2k.png`. Nothing if none does.
/// Packed is occlusion, roughness and metallic in red, green and blue.
std::optional<MapRole> roleOfImage(const QString& file);

/// The image files among these and directly in these folders.
QStringList imagesAmong(const QStringList& paths);

/// Textures the shapes, and no others, from one image or a set. A set with roughness or metallic maps makes the
/// material physical; those two are packed into a new image beside them. Gives the files that found no slot.
/// Throws EditError or FileError.
QStringList applyImages(Document& document, const std::vector<Path>& shapes, const QStringList& files);

/// For the history.
QString titleOfApplying(const QStringList& files);

} // namespace patina
