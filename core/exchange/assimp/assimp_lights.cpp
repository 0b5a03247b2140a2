#include "core/exchange/assimp/assimp_lights.h"

#include "core/base/text.h"
#include "core/base/translation.h"

#include <assimp/commonMetaData.h>

#include <QRegularExpression>

#include <numbers>

namespace patina {
namespace {

QString sceneFact(const aiScene& scene, const char* key)
{
    aiString text;
    return scene.mMetaData && scene.mMetaData->Get(key, text) ? QString::fromUtf8(text.C_Str()) : QString();
}

} // namespace

AssimpLights::AssimpLights(const aiScene& scene, double unit, ImportLosses& losses)
    : m_unit(unit), m_losses(losses), m_isFbx(sceneFact(scene, AI_METADATA_SOURCE_FORMAT).contains("FBX"))
{
    // The name is like "Blender 3.4.1 commit date…" or "Blender (stable FBX IO) - 2.79 (sub 0) - 3.7.13". Blender has
    // used watts since 2.80.
    const QString program = sceneFact(scene, AI_METADATA_SOURCE_GENERATOR);
    m_isBlenders = program.startsWith("Blender");
    m_hasWatts = m_isBlenders && !program.contains(QRegularExpression(R"(^\D*2\.[0-7]\d)"));
}

glm::dvec3 AssimpLights::attenuationOf(const aiLight& source) const
{
    if (m_hasWatts)
        return {0, 0, 1};
    glm::dvec3 terms(source.mAttenuationConstant, source.mAttenuationLinear, source.mAttenuationQuadratic);
    if (m_isFbx) {
        // An FBX lamp has its full strength up to DecayStart, and Assimp divides 2 by that length or its square. Maya
        // writes 0, and means one unit. A lamp that does not fade gets the length itself as its constant.
        const auto fromStart = [](double term) { return std::isfinite(term) ? term / 2 : 1; };
        terms = {1, fromStart(terms.y), fromStart(terms.z)};
    }
    return terms / glm::dvec3(1, m_unit, m_unit * m_unit);
}

NodePtr AssimpLights::lightOf(const aiLight& source, double scale) const
{
    const bool isSun = source.mType == aiLightSource_DIRECTIONAL;
    if (!isSun && source.mType != aiLightSource_POINT && source.mType != aiLightSource_SPOT) {
        m_losses.insert(trMessage("ambient and area lights are not imported"));
        return nullptr;
    }
    NodePtr light = Node::make(isSun                                 ? Id("DirectionalLight")
                               : source.mType == aiLightSource_POINT ? Id("PointLight")
                                                                     : Id("SpotLight"));
    const glm::dvec3 color(source.mColorDiffuse.r, source.mColorDiffuse.g, source.mColorDiffuse.b);
    const double strength = std::max({color.r, color.g, color.b, 1.0});
    const glm::dvec3 attenuation = isSun ? glm::dvec3(1, 0, 0) : attenuationOf(source);
    // An intensity of 1 makes a white wall white, which in Blender takes pi watts a square metre. A lamp spreads its
    // watts over a sphere.
    constexpr double pi = std::numbers::pi;
    double intensity = m_hasWatts ? strength / (isSun ? pi : 4 * pi * pi) : strength;
    constexpr double blinding = 10;
    if (!m_hasWatts && attenuation.y + attenuation.z == 0 && intensity > blinding * std::max(attenuation.x, 1.0)) {
        m_losses.insert(
            trMessage("the strength of the light \"%1\" is in an unknown unit, so its intensity is set to 1",
                      plainText(source.mName.C_Str())));
        intensity = 1;
    }
    setUnlessDefault(*light, "color", rgbValue(color / strength));
    setUnlessDefault(*light, "intensity", floatsValue({roundedToDigits(6, intensity)}));
    setUnlessDefault(*light, "global", Value::ofBool(true));
    if (light->field("direction"))
        light->set("direction", floatsValue({source.mDirection.x, source.mDirection.y, source.mDirection.z}));
    if (isSun)
        return light;
    setUnlessDefault(*light, "location", floatsValue({source.mPosition.x, source.mPosition.y, source.mPosition.z}));
    setFalloff(*light, attenuation, endlessRange, scale);
    if (light->is(LightKind::Spot)) {
        // Assimp's angles span the whole cone. It takes the edge of a cone in Blender's COLLADA for the inner one.
        const double outer = m_isBlenders && !m_isFbx ? source.mAngleInnerCone : source.mAngleOuterCone;
        const auto cone = [&](double angle) { return floatsValue({std::clamp(angle / 2, 0.001, 1.57)}); };
        light->set("cutOffAngle", cone(outer));
        light->set("beamWidth", cone(std::min<double>(source.mAngleInnerCone, outer)));
    }
    return light;
}

} // namespace patina
