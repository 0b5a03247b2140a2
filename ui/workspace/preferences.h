#pragma once

#include "core/scene/scene.h"

namespace patina {

/// What the user has chosen, beyond the switches of the menus and the shortcuts. docs/preferences.md describes each.
struct Preferences {
    int interfaceSize = 100; ///< In percent.
    bool orbitsFreely = false;
    int samples = 4; ///< For each pixel of the viewport; 0 for no anti-aliasing.
    Encoding encoding = Encoding::Xml;
    Version version = x3d40; ///< Ignored for VRML97.

    /// A setting that is missing or invalid gets its default value.
    static Preferences stored();
    void store() const;
    Scene newScene() const;
};

} // namespace patina
