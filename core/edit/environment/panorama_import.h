#pragma once

#include "core/base/progress.h"
#include "core/edit/environment/atmosphere_nodes.h"
#include "core/light/daylight.h"

#include <map>

namespace patina {

// Converts a panorama to the six faces of a Background, and an HDR panorama also to lights.

/// The six encoded images, in the order of Face.
struct FacePictures {
    std::array<QByteArray, 6> files;

    /// Returns data URLs that hold the images.
    std::map<Face, std::string> embedded() const;
    /// Returns data URLs that are marked to become files on saving, named after the panorama's file.
    std::map<Face, std::string> generated(const QString& wholeFile) const;
};

struct CutPanorama {
    FacePictures faces;
    std::optional<RadianceCube> light; ///< The light of an HDR panorama, at an exposure of 0.
};

/// Cuts a panorama into faces. `exposure` is in stops, relative to the exposure that is found for an HDR image. This
/// may run on any thread, and returns nothing if it is cancelled through `proceeds`. Throws FileError.
std::optional<CutPanorama> cutPanorama(const QString& file, double exposure = 0, const Progress& proceeds = {});
/// Makes small faces, quickly enough to follow a drag.
FacePictures previewFaces(const RadianceCube& light, double exposure);

/// Sets Sun and Skylight from an HDR panorama, and turns the headlight off. Returns whether the panorama shows a sun.
/// Needs an open undo step.
bool applyDaylight(Document& document, const AtmosphereParts& parts, const RadianceCube& light, double exposure);

} // namespace patina
