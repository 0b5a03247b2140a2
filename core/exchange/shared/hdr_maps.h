#pragma once

#include "core/exchange/shared/imported_scene.h"

#include <map>

namespace patina {

/// Browsers read neither OpenEXR nor Radiance images, so a model's maps of those kinds are made into ordinary images
/// that the scene holds. What is brighter than white becomes white.
class HdrMaps {
public:
    explicit HdrMaps(ImportedModel& model) : m_model(model) {}

    /// A data URL for such a map, or nothing if it cannot be read; any other URL as it is. Colours are encoded as sRGB,
    /// and other numbers stay linear.
    std::string ordinaryUrl(const std::string& url, bool isColor);

private:
    ImportedModel& m_model;
    std::map<std::pair<std::string, bool>, std::string> m_converted;
};

} // namespace patina
