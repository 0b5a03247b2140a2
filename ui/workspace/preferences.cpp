#include "ui/workspace/preferences.h"

#include "core/base/translation.h"
#include "core/x3d/scene_file.h"

#include <QSettings>

#include <algorithm>

namespace patina {
namespace {

constexpr auto sizeKey = "view/interfaceSize";
constexpr auto orbitKey = "view/freeOrbit";
constexpr auto samplesKey = "view/samples";
constexpr auto encodingKey = "files/encoding";
constexpr auto versionKey = "files/version";

} // namespace

Preferences Preferences::stored()
{
    const QSettings settings;
    Preferences chosen;
    const auto readNumber = [&](const char* key, int& number, int low, int high) {
        bool isNumber = false;
        if (const int read = settings.value(key).toInt(&isNumber); isNumber && read >= low && read <= high)
            number = read;
    };
    readNumber(sizeKey, chosen.interfaceSize, 100, 200);
    readNumber(samplesKey, chosen.samples, 0, 8);
    chosen.orbitsFreely = settings.value(orbitKey).toBool();
    for (const Encoding encoding : {Encoding::Classic, Encoding::Json, Encoding::Vrml97}) {
        if (settings.value(encodingKey).toString() == toQt(encodingName(encoding)))
            chosen.encoding = encoding;
    }
    const Version version =
        Version::parse(settings.value(versionKey).toString().toStdString()).value_or(chosen.version);
    chosen.version = std::clamp(version, x3d30, x3d41);
    return chosen;
}

void Preferences::store() const
{
    QSettings settings;
    settings.setValue(sizeKey, interfaceSize);
    settings.setValue(orbitKey, orbitsFreely);
    settings.setValue(samplesKey, samples);
    settings.setValue(encodingKey, toQt(encodingName(encoding)));
    settings.setValue(versionKey, toQt(version.text()));
}

Scene Preferences::newScene() const
{
    Scene scene = Scene::empty();
    scene.encoding = encoding;
    scene.versionRead = encoding == Encoding::Vrml97 ? vrml97 : version;
    scene.root->set("version", Value::ofString(scene.versionRead.text()));
    return scene;
}

} // namespace patina
