#pragma once

#include "core/scene/ports.h"

namespace patina {

/// No interpolator of X3D's sends a list of colours, and a route joins only fields of one type. So the keys of a sky
/// are a CoordinateInterpolator's, and a Script of this one form passes its points on as colours. Patina plays that
/// Script without running it.
struct ColorRelay {
    static constexpr auto inputName = "set_points";
    static constexpr auto outputName = "colors_changed";

    Port input;
    Port output;

    /// Returns nothing if the node is not such a Script.
    static std::optional<ColorRelay> of(const Node& script);
    static NodePtr make(Version version);
};

} // namespace patina
