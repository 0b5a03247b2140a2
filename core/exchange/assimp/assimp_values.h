#pragma once

#include "core/exchange/shared/imported_values.h"

#include <assimp/types.h>

namespace patina {

inline Value colorValue(const aiColor3D& color)
{
    return floatsValue({std::clamp(color.r, 0.F, 1.F), std::clamp(color.g, 0.F, 1.F), std::clamp(color.b, 0.F, 1.F)});
}

/// Valid UTF-8, whatever the file had.
inline std::string textOf(const aiString& text)
{
    return QString::fromUtf8(text.C_Str()).simplified().toStdString();
}

} // namespace patina
