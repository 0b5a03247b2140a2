#pragma once

#include "core/assets/assets.h"
#include "core/exchange/shared/imported_scene.h"

namespace patina {

/// Finds and reads the images that a model names.
class ImportedImages {
public:
    explicit ImportedImages(ImportedModel& model);

    /// The URL of a file as the model names it, which is often where it lay on the author's computer. `folder` is where
    /// that name starts, if not beside the model.
    std::string urlOf(std::string_view name, const QString& folder = {}) const;
    /// Null if it cannot be read.
    ImagePtr read(const std::string& url);

private:
    ImportedModel& m_model;
    QString m_folder;
    Assets m_assets;
    mutable UrlResolver m_finder; ///< It keeps the lists of folders.
};

// X3D reads some maps from other channels than the formats keep them in. These make the image that it wants, as a data
// URL.

/// One channel of an image: 0 to 3 for red to alpha, or its brightness.
struct ImageChannel {
    static constexpr int brightness = -1;

    ImagePtr image;
    int channel = brightness;
};

/// Red, green, blue and alpha from these, at the largest of their sizes. One without an image is full.
std::string packedImage(const std::array<ImageChannel, 4>& channels);

/// Whether its pixels are directions, and not heights.
bool isNormalMap(const Image& image);
/// White stands a hundredth of the image's width above black.
std::string normalMapOfHeights(const ImageChannel& heights);

/// X_ITE's angles of anisotropy run the other way round than glTF's. This turns a map of one kind into the other.
QByteArray reversedAnisotropyPng(const Image& image);

} // namespace patina
