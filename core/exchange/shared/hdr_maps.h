#pragma once

#include "core/exchange/shared/imported_scene.h"

#include <map>

namespace patina {

/// Browsers read neither OpenEXR nor Radiance images, so a model's maps of those kinds are made into ordinary images
/// that the scene holds. What is brighter than white becomes white.
class HdrMaps {
public:
    explicit HdrMaps(ImportedModel& model) : m_model(model) {}

    /// Returns a data URL for an HDR map, or an empty string if the map cannot be read. Any other URL is returned
    /// unchanged. Colours are encoded as sRGB, and other data stays linear.
    std::string ordinaryUrl(const std::string& url, bool isColor);

private:
    ImportedModel& m_model;
    std::map<std::pair<std::string, bool>, std::string> m_converted;
};

} // namespace patina
