#include "core/edit/environment/panorama_import.h"

#include "core/base/color.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/generated_files.h"
#include "core/edit/material/texture_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/geometry/normals.h"
#include "core/light/harmonics.h"
#include "core/scene/graph.h"

#include <QBuffer>
#include <QFileInfo>
#include <QImageReader>

namespace patina {

namespace {

/// Returns nothing if it is cancelled through `proceeds`.
std::optional<FacePictures> encodedFaces(bool isPhoto, bool hasAlpha, const std::function<QImage(Face)>& cut,
                                         const Progress& proceeds)
{
    FacePictures faces;
    for (const Face face : allFaces) {
        const auto index = static_cast<std::size_t>(face);
        if (proceeds && !proceeds(static_cast<float>(index + 1) / 7))
            return std::nullopt;
        QBuffer buffer(&faces.files.at(index));
        cut(face)
            .convertToFormat(hasAlpha ? QImage::Format_RGBA8888 : QImage::Format_RGB888)
            .save(&buffer, isPhoto ? "JPEG" : "PNG", isPhoto ? 95 : 70);
    }
    return faces;
}

std::optional<FacePictures> exposedFaces(int side, float gain, const RadianceCube::Radiance& radiance,
                                         const Progress& proceeds)
{
    const auto shown = [&](glm::vec3 direction) {
        return glm::vec4(srgbOf(toneMapped(radiance(direction) * gain)), 1);
    };
    return encodedFaces(
        true, false, [&](Face face) { return paintFace(face, side, FaceUse::Background, shown); }, proceeds);
}

PanoramaLayout requiredLayout(QSize size, const QString& file)
{
    if (const auto layout = panoramaLayoutOf(size))
        return *layout;
    throw FileError(
        file, {},
        trMessage(
            "a whole panorama is twice as wide as it is high, or a cross of 4 by 3 faces, but this is %1 by %2 pixels",
            size.width(), size.height()));
}

float gainOf(double exposure)
{
    return static_cast<float>(std::exp2(exposure));
}

/// An intensity above 1 washes out a Phong material, but a physical material reflects only 1 / pi of it.
float maxSunIntensity(Document& document)
{
    bool hasPhong = false;
    visitNodes(*document.content(), [&](const Node& node) {
        hasPhong = hasPhong || node.is("Material") || node.is(NodeRole::Inline);
        return !hasPhong;
    });
    return hasPhong ? 1 : 2.5F;
}

void setColorAndIntensity(Document& document, const NodePtr& light, glm::vec3 color, float intensity)
{
    const float peak = std::max({color.r, color.g, color.b});
    document.setField(light, "color", shortValue(peak > 0 ? color / peak : glm::vec3(1), 2));
    document.setField(light, "intensity", Value::ofReal(roundedTo(2, intensity)));
}

} // namespace

std::map<Face, std::string> FacePictures::embedded() const
{
    std::map<Face, std::string> urls;
    for (const Face face : allFaces)
        urls[face] = dataUrlOf(files.at(static_cast<std::size_t>(face)));
    return urls;
}

std::map<Face, std::string> FacePictures::generated(const QString& wholeFile) const
{
    std::map<Face, std::string> urls = embedded();
    for (auto& [face, url] : urls)
        url = markedAsGenerated(std::move(url), {QFileInfo(wholeFile).completeBaseName(), nameOf(face)});
    return urls;
}

std::optional<CutPanorama> cutPanorama(const QString& file, double exposure, const Progress& proceeds)
{
    if (!isHdrFile(file)) {
        const ImagePtr whole = decodeImage(readBytes(file), file);
        const PanoramaLayout layout = requiredLayout(whole->size, file);
        const auto faces = encodedFaces(
            QImageReader::imageFormat(file) == "jpeg", whole->isTranslucent,
            [&](Face face) { return cutFace(whole->pixels(), layout, face); }, proceeds);
        return faces ? std::optional(CutPanorama{*faces, {}}) : std::nullopt;
    }
    const HdrImage whole(readBytes(file), file);
    const PanoramaLayout layout = requiredLayout(whole.size(), file);
    ExposedPanorama exposed = ExposedPanorama::of(whole, layout);
    const auto radiance = [&](glm::vec3 direction) {
        return PanoramaPoint::towards(direction, whole.size(), layout).sample([&](int x, int y) {
            return whole.pixel(x, y);
        });
    };
    const auto faces =
        exposedFaces(faceSideOf(whole.size(), layout), exposed.gain * gainOf(exposure), radiance, proceeds);
    return faces ? std::optional(CutPanorama{*faces, std::move(exposed.cube)}) : std::nullopt;
}

FacePictures previewFaces(const RadianceCube& light, double exposure)
{
    return exposedFaces(light.side(), gainOf(exposure), [&](glm::vec3 direction) { return light.towards(direction); },
                        {})
        .value_or(FacePictures());
}

bool applyDaylight(Document& document, const AtmosphereParts& parts, const RadianceCube& light, double exposure)
{
    const float gain = gainOf(exposure);
    const Harmonics shown =
        Harmonics::under({32, 4, [&](glm::vec3 direction) { return toneMapped(light.towards(direction) * gain); }});
    const glm::vec3 fromAbove = srgbOf(shown.towards({0, 1, 0}));

    // Phong materials and most browsers get no light from the sky itself, so Sun and Skylight stand in for it.
    const NodePtr skylight = namedLight(document, "Skylight");
    setColorAndIntensity(document, skylight, fromAbove, 0.5F * luminanceOf(fromAbove));
    document.setField(skylight, "ambientIntensity", Value::ofReal(roundedTo(2, luminanceOf(fromAbove))));
    document.setField(skylight, "direction", shortValue({0.3, -0.8, -0.52}));

    const std::optional<Sun> found = findSun(light);
    const NodePtr sun = namedLight(document, "Sun");
    document.setField(sun, "shadows", found ? Value::ofBool(true) : Value());
    if (found) {
        const glm::vec3 irradiance = found->irradiance * gain;
        setColorAndIntensity(document, sun, irradiance,
                             std::min(std::max({irradiance.r, irradiance.g, irradiance.b}), maxSunIntensity(document)));
        pinSunToSky(document, sun, found->direction);
    } else {
        // Without a sun in the image, Sun becomes a soft light from above, on the brighter side.
        const glm::vec3 brighter(luminanceOf(shown.factors[3]), 0, luminanceOf(shown.factors[2]));
        setColorAndIntensity(document, sun, fromAbove, 0.6F * luminanceOf(fromAbove));
        pinSunToSky(document, sun, glm::normalize(unitOrZero(brighter) + glm::vec3(0, 1, 0)));
    }
    if (parts.navigation.node().flag("headlight"))
        document.setField(parts.navigation.make(document).node(), "headlight", Value::ofBool(false));
    return found.has_value();
}

} // namespace patina
