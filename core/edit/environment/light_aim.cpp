#include "core/edit/environment/light_aim.h"

#include "core/base/translation.h"
#include "core/edit/environment/background_edits.h"
#include "core/edit/environment/computed_sky_edits.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/key_edits.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/evaluate/traversal.h"
#include "core/geometry/decomposition.h"
#include "core/geometry/transforms.h"
#include "core/light/brightest_direction.h"
#include "core/light/sky.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace patina {

namespace {

glm::dmat3 turnAbout(glm::dvec3 axis, double angle)
{
    return glm::mat3_cast(glm::angleAxis(angle, axis));
}

glm::dmat3 turnAboutVertical(double angle)
{
    return turnAbout({0, 1, 0}, angle);
}

double azimuthOf(glm::dvec3 direction)
{
    return std::atan2(direction.x, direction.z);
}

double elevationOf(glm::dvec3 direction)
{
    return std::atan2(direction.y, std::hypot(direction.x, direction.z));
}

/// Returns the rotation from the light's images, laid out as a Background's, to the world.
glm::dmat3 frameOfLight(const Document& document, const Path& light)
{
    const glm::mat4 own = rotationMatrix(withKeyedValues(document, *light.node()).vec4("rotation"));
    return glm::dmat3(rotationOf(glm::mat4(worldMatrixOf(light)) * own)) * turnAboutVertical(std::numbers::pi);
}

/// Returns the angle of the part of a rotation that is about the vertical.
double twistOf(const glm::dmat3& rotation)
{
    const glm::dquat turn = glm::quat_cast(rotation);
    return std::remainder(2 * std::atan2(turn.y, turn.w), 2 * std::numbers::pi);
}

/// Returns the sky that the light follows, or a null path.
Path skyFollowedBy(Document& document, const Path& light)
{
    return sourceOf(*light.node()) == LightSource::Sky ? startingSkyOf(document) : Path();
}

/// Rotates the light, and all that turns with it, by a rotation in the world.
void rotateLight(Document& document, const Path& light, const glm::dmat3& change, const QString& title)
{
    document.edit(title, [&] {
        turnNamedLights(document, change);
        if (const Path sky = skyFollowedBy(document, light); !sky.isNull()) {
            const double angle = turnOfBackground(document, sky) + twistOf(change);
            turnBackground(document, sky, std::remainder(angle, 2 * std::numbers::pi));
            return;
        }
        const glm::dmat3 fromWorld = glm::transpose(rotationOf(worldMatrixOf(light)));
        document.setField(light.node(), "rotation", lightRotation(fromWorld * change * frameOfLight(document, light)));
    });
}

/// A sky of plain colours has no lamp, and an image is too dim for the sun in it. In both, the light Sun is the key.
NodePtr sunOfSky(Document& document, const Path& sky)
{
    const NodePtr sun = sky.isNull() ? nullptr : findNamedLight(document, "Sun");
    if (!sun || !sun->flag("on"))
        return nullptr;
    const bool isPanorama = sky.node()->is(NodeRole::Background) && hasOwnPanorama(document, *sky.node());
    return !isPanorama || (isPinnedToSky(*sun) && sun->flag("shadows")) ? sun : nullptr;
}

/// Returns the direction in the world towards the light's key lamp.
glm::dvec3 keyLampIn(EvaluatedScene& scene, const Path& light)
{
    Document& document = scene.document();
    if (const NodePtr sun = sunOfSky(document, skyFollowedBy(document, light)))
        return -withKeyedValues(document, *sun).vec3("direction");
    const FlatScene& flat = scene.flat();
    for (const auto& [occurrence, cached] : flat.environments) {
        if (flat.occurrences[occurrence].node != light.node() || cached->get()->source().faces.empty())
            continue;
        if (const auto brightest = brightestDirectionOf(cached->get()->exact()->levels.front()))
            return frameOfLight(document, light) * glm::dvec3(*brightest);
    }
    throw EditError(trMessage("this light has no lamp to make a highlight with; choose a studio or a preset"));
}

} // namespace

void turnNamedLights(Document& document, const glm::dmat3& change)
{
    for (const char* name : {"Sun", "Skylight"}) {
        if (const NodePtr lamp = findNamedLight(document, name); lamp && !isPinnedToSky(*lamp)) {
            const glm::dvec3 direction = withKeyedValues(document, *lamp).vec3("direction");
            document.setField(lamp, "direction", shortValue(change * direction, 5));
        }
    }
}

double turnOfLight(const Document& document, const Path& light)
{
    return twistOf(frameOfLight(document, light));
}

void turnLight(Document& document, const Path& light, double angle)
{
    rotateLight(document, light, turnAboutVertical(angle - turnOfLight(document, light)), tr("Turn the light"));
}

void resetLightTurn(Document& document, const Path& light)
{
    rotateLight(document, light, glm::transpose(frameOfLight(document, light)), tr("Turn the light back"));
}

double aimLight(EvaluatedScene& scene, const Path& light, glm::vec3 towardsLamp)
{
    Document& document = scene.document();
    const QString title = tr("Place a highlight");
    const glm::dvec3 key = keyLampIn(scene, light);
    if (!skyFollowedBy(document, light).isNull()) {
        rotateLight(document, light, turnAboutVertical(azimuthOf(towardsLamp) - azimuthOf(key)), title);
        return elevationOf(key) - elevationOf(towardsLamp);
    }
    // The light is levelled first, so that the tilts of several clicks do not add up to a roll.
    const glm::dmat3 levelling = glm::transpose(frameOfLight(document, light));
    const glm::dvec3 level = levelling * key;
    rotateLight(document, light,
                turnAboutVertical(azimuthOf(towardsLamp)) *
                    turnAbout({1, 0, 0}, elevationOf(level) - elevationOf(towardsLamp)) *
                    turnAboutVertical(-azimuthOf(level)) * levelling,
                title);
    return 0;
}

} // namespace patina
