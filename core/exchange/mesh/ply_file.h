#pragma once

#include "core/base/progress.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// The values of one property, for all entries of an element.
struct PlyProperty {
    enum class Type : std::uint8_t { Int8, Uint8, Int16, Uint16, Int32, Uint32, Float32, Float64 };

    std::string name;
    Type type;
    std::optional<Type> lengthType; ///< The type of the length, if the property is a list.
    std::vector<double> values = {};
    /// For a list: the index at which each entry's values start, and then the end of the last entry.
    std::vector<std::size_t> starts = {0};
};

struct PlyElement {
    std::string name;
    std::size_t count = 0; ///< The number of complete entries.
    std::vector<PlyProperty> properties = {};
};

struct PlyFile {
    std::vector<PlyElement> elements;
    std::vector<std::string> textures; ///< The files named by `comment TextureFile`.
};

/// Reads a text or binary PLY. If the file is cut short, returns the part that is there and adds a loss. Throws
/// FileError.
PlyFile readPly(ImportedModel& model, const Progress& proceeds);

} // namespace patina
