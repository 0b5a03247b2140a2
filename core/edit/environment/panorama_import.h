#pragma once

#include "core/base/progress.h"
#include "core/edit/environment/atmospheres.h"
#include "core/light/daylight.h"

#include <map>

namespace patina {

// From one whole picture to the six faces of a Background, and for an HDR picture also to its lights.

/// Encoded pictures, in the order of Face.
struct FacePictures {
    std::array<QByteArray, 6> files;

    /// URLs that hold the pictures themselves.
    std::map<Face, std::string> embedded() const;
    /// The same, marked to become files that are named after the whole picture's.
    std::map<Face, std::string> generated(const QString& wholeFile) const;
};

struct CutPanorama {
    FacePictures faces;
    std::optional<RadianceCube> light; ///< Of an HDR picture, at an exposure of 0.
};

/// `exposure` is in stops from the one that is found for an HDR picture. It may run on any thread, and gives nothing if
/// `proceeds` says no. Throws FileError.
std::optional<CutPanorama> cutPanorama(const QString& file, double exposure = 0, const Progress& proceeds = {});
/// Small faces, which are quick enough for a drag.
FacePictures previewFaces(const RadianceCube& light, double exposure);

/// Sets Sun and Skylight from an HDR picture, and turns the headlight off. Says whether the picture has a sun. Part of
/// an open step.
bool applyDaylight(Document& document, const AtmosphereParts& parts, const RadianceCube& light, double exposure);

} // namespace patina
