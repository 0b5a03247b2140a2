#pragma once

#include "ui/workspace/thumbnailer.h"

#include <optional>

namespace patina {

/// The OpenGL contexts for small pictures. A window has one, which all its scenes share.
class Previews {
public:
    Previews();
    ~Previews();

    /// Null without OpenGL.
    PictureMaker* pictureMaker();
    Thumbnailer& thumbnailer() { return m_thumbnailer; }

private:
    std::optional<std::unique_ptr<PictureMaker>> m_pictureMaker; ///< Made at the first request.
    Thumbnailer m_thumbnailer;
};

} // namespace patina
