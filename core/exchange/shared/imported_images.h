#pragma once

#include "core/assets/assets.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Finds and reads the images that a model names.
class ImportedImages {
public:
    explicit ImportedImages(ImportedModel& model);

    /// Returns the URL of a file that the model names, often by its path on the author's computer. `folder` is the base
    /// of that name, if it is not the model's folder.
    std::string urlOf(std::string_view name, const QString& folder = {}) const;
    /// Returns null if the image cannot be read.
    ImagePtr read(const std::string& url);

private:
    ImportedModel& m_model;
    QString m_folder;
    Assets m_assets;
    mutable UrlResolver m_finder; ///< It is mutable because it caches folder listings.
};

// X3D reads some maps from other channels than the model formats use. These functions make the image that X3D needs, as
// a data URL.

/// One channel of an image: 0 to 3 for red to alpha, or its brightness.
struct ImageChannel {
    static constexpr int brightness = -1;

    ImagePtr image;
    int channel = brightness;
};

/// Packs four channels into one RGBA image, at the largest of their sizes. A channel without an image is at its
/// maximum.
std::string packedImage(const std::array<ImageChannel, 4>& channels);

/// Whether the image's pixels are directions instead of heights.
bool isNormalMap(const Image& image);
/// Converts a height map to a normal map. White is higher than black by a hundredth of the image's width.
std::string normalMapOfHeights(const ImageChannel& heights);

/// Converts an anisotropy map between X_ITE and glTF, whose angles run in opposite directions.
QByteArray reversedAnisotropyPng(const Image& image);

} // namespace patina
