#pragma once

#include "list/draw_list.h"

#include <set>

namespace patina {

/// By its extension: .gltf, .glb, .obj or .stl.
bool isModelExport(const QString& path);

/// Writes what the list draws as a model, and gives what that cannot hold. Throws FileError.
Problems exportModel(DrawList& list, const QString& path);

/// Each kind of loss once, in words for the user.
using ExportLosses = std::set<std::string>;

/// One file, with its images inside.
QByteArray gltfOf(DrawList& list, bool binary, ExportLosses& losses);
QByteArray pngOf(const Image& image);

} // namespace patina
