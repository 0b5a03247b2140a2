#pragma once

#include "core/base/progress.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// One property of all of an element's entries.
struct PlyProperty {
    enum class Type : std::uint8_t { Int8, Uint8, Int16, Uint16, Int32, Uint32, Float32, Float64 };

    std::string name;
    Type type;
    std::optional<Type> lengthType; ///< For a list.
    std::vector<double> values = {};
    std::vector<std::size_t> starts = {0}; ///< For a list: where each entry's values start, and where the last's end.
};

struct PlyElement {
    std::string name;
    std::size_t count = 0; ///< Of the entries that are there in full.
    std::vector<PlyProperty> properties = {};
};

struct PlyFile {
    std::vector<PlyElement> elements;
    std::vector<std::string> textures; ///< From `comment TextureFile`.
};

/// Text or binary. Of a file that is cut short it gives what is there, and adds a loss. Throws FileError.
PlyFile readPly(ImportedModel& model, const Progress& proceeds);

} // namespace patina
